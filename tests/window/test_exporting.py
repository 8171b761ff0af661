"""Exports, by what they are for."""

from xml.etree import ElementTree

import soundfile
from PySide6.QtCore import QObject, QUrl, Slot
from PySide6.QtGui import QDesktopServices, QImage
from PySide6.QtWidgets import QDialog, QPlainTextEdit

from tests.app.test_audiobooks import probed
from tests.window.test_keeping import open_file
from tts_app.window.dialogs.export import ExportDialog

BOOK = "第一章 春\n花开了。\n第二章 夏\n天热了。\n"


def choose_purpose(user, name):
    """By keyboard. Gives that purpose's page of the dialog."""
    user.press("Ctrl+Shift+E")
    dialog = user.dialog(ExportDialog)
    user.press("Home", *["Down"] * list(dialog.pages).index(name))
    assert dialog.pages[name].isVisible()
    return dialog.pages[name]


def finish(user, path):
    user.press("Return")
    user.name_file(path)
    return user.finish_jobs()


def names_in(folder):
    return {path.name for path in folder.iterdir()}


def test_audio_has_a_format_and_a_rate_and_is_shown_in_its_folder(user, tmp_path):
    class FileManager(QObject):
        shown = None

        @Slot(QUrl)
        def show(self, url):
            self.shown = url.toLocalFile()

    page = choose_purpose(user, "audio")
    user.choose(page.format, ".mp3")
    user.choose(page.rate, 44100)
    assert finish(user, tmp_path / "a.mp3") == "Exported a.mp3."
    assert soundfile.info(tmp_path / "a.mp3").samplerate == 44100
    QDesktopServices.setUrlHandler("file", manager := FileManager(), "show")
    user.click(user.window.messages.offers[0])
    QDesktopServices.unsetUrlHandler("file")
    assert manager.shown == str(tmp_path)


def test_video_narration_is_sound_and_subtitles_in_one_go(user, tmp_path):
    choose_purpose(user, "video")
    assert finish(user, tmp_path / "v1.2") == "Exported v1.2.wav and 1 more."
    assert soundfile.info(tmp_path / "v1.2.wav").samplerate == 48000
    assert "今天我们学校举行比赛" in (tmp_path / "v1.2.srt").read_text()


def test_a_book_offers_an_audiobook_first(user, tmp_path):
    (tmp_path / "四季.txt").write_text(BOOK)
    open_file(user, tmp_path / "四季.txt")
    user.press("Ctrl+Shift+E")
    user.type("-某人", user.dialog(ExportDialog).pages["audiobook"].author)
    finish(user, tmp_path / "a")
    found = probed(tmp_path / "a.m4b")
    assert [chapter["tags"]["title"] for chapter in found["chapters"]] == ["第一章 春", "第二章 夏"]
    assert (found["format"]["tags"]["title"], found["format"]["tags"]["artist"]) == (
        "四季",
        "-某人",
    )


def test_a_lesson_pack_holds_what_is_ticked(user, tmp_path):
    user.write("苹果\n香蕉")
    user.click(list(choose_purpose(user, "lesson").boxes.values())[-1])
    assert finish(user, tmp_path / "课") == "Exported 课.pdf and 5 more."
    assert names_in(tmp_path) == {"课.pdf", "课.html", "课.apkg", "课.mp3", "课"}
    assert names_in(tmp_path / "课") == {"苹果.mp3", "香蕉.mp3"}


def test_research_data_holds_the_plan_and_the_plot(user, tmp_path):
    point = user.on_contour(0) * 2
    for box in list(choose_purpose(user, "research").boxes.values())[-2:]:
        user.click(box)
    finish(user, tmp_path / "a")
    assert names_in(tmp_path) == {
        f"a.{s}" for s in ("wav", "TextGrid", "PitchTier", "csv", "png", "svg")
    }
    assert {"今", "jīn"} <= {
        text.strip() for text in ElementTree.parse(tmp_path / "a.svg").getroot().itertext()
    }
    assert QImage(str(tmp_path / "a.png")).pixelColor(point).name() == "#1565c0"


def test_a_long_export_shows_progress_and_can_be_cancelled(user, tmp_path):
    user.write("春天来了，小草从地下探出头来。\n" * 3000)
    user.press("Ctrl+E")
    user.name_file(tmp_path / "a.wav")
    [job] = user.window.jobs.running
    user.wait(lambda: job.bar.value() > 0)
    user.click(job.cancel_button)
    assert user.finish_jobs().startswith("Cancelled") and not list(tmp_path.iterdir())


def test_no_warning_of_a_job_is_lost(user, tmp_path):
    user.write("甲한。乙국。丙어。")
    choose_purpose(user, "audio")
    assert finish(user, tmp_path / "a.wav").startswith("Exported a.wav.\ncannot speak '한'")
    user.click(user.window.messages.offers[-1])
    assert "어" in user.dialog(QDialog).findChild(QPlainTextEdit).toPlainText()


def test_a_failed_export_gives_the_cause(user, tmp_path):
    user.write("？")
    choose_purpose(user, "audio")
    assert "failed: there is nothing to say" in finish(user, tmp_path / "a.wav")
