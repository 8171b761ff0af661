"""The About box, with the credits."""

from PySide6.QtWidgets import QMessageBox, QWidget

from tts_app import __version__
from tts_app.window.common.language import tr
from tts_app.window.common.questions import show_dialog


def show_about(parent: QWidget) -> None:
    lines = (
        f"Yiyang 抑扬 {__version__}",
        tr("A Mandarin speech synthesiser whose prosody you can see, compare and edit."),
        tr(
            "In the plot, drag a contour to move its pitch, a syllable's right edge to change its "
            "length, and the bar below to change its loudness. Hold Shift to draw. Double-click a "
            "syllable to hear it, or its edge to add or remove a break."
        ),
        tr(
            "The code is under the MIT licence. The voices are from Yue Tan's recordings "
            "(CC BY-SA 3.0 US), AISHELL-3 (Apache-2.0) and Edward Der-Hua Liu's gcin-voice "
            "(LGPL-3). The "
            "speaking styles and the tone checker are trained on AISHELL-1 and AISHELL-3 "
            "(Apache-2.0), Mozilla's Common Voice (CC0) and Yue Tan's words, and the checker also "
            "on ChionMeilin's syllables (CC BY 3.0). English is learned from CMU ARCTIC, by John "
            "Kominek and Alan W Black."
        ),
        tr(
            "Words and readings come from jieba and pypinyin (MIT), CC-CEDICT (CC BY-SA 4.0), "
            "OpenCC (Apache-2.0) and the CMU Pronouncing Dictionary (BSD). Polyphones are learned "
            "from the g2pL and CPP data sets (Apache-2.0). Sound is made with the WORLD vocoder, "
            "and the window with Qt (LGPL-3)."
        ),
        tr(
            "Breaks and polyphones are taught by Google's BERT (Apache-2.0), on text that includes "
            "the Debian Administrator's Handbook (CC BY-SA 3.0)."
        ),
        tr(
            "Meanings come from CC-CEDICT, and the HSK levels from Yanis Zafirópulos's "
            "complete-hsk-vocabulary (MIT)."
        ),
    )
    icon = QMessageBox.Icon.Information
    show_dialog(QMessageBox(icon, tr("About Yiyang"), "\n\n".join(lines), parent=parent))
