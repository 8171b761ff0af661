"""The menu bar and the tool bar: where each of the window's actions is found."""

import sys
from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox, QToolBar

from tts_app import __version__
from tts_app.audio.devices import output_names
from tts_app.exporters.orders import Order
from tts_app.window.actions.speech_server import Serving
from tts_app.window.actions.workshop import Workshop
from tts_app.window.common import preferences
from tts_app.window.common.language import LANGUAGE_NAMES, tr
from tts_app.window.common.theme import apply_theme
from tts_app.window.common.widgets import action, label, named, show_dialog
from tts_app.window.dialogs.dictionary import DictionaryDialog
from tts_app.window.dialogs.listening_test import ListeningTest
from tts_app.window.dialogs.manual import Manual
from tts_app.window.frame import Frame

Item = QAction | QMenu | None  # None is a separator


def add_menus(window: Frame, serving: Serving) -> None:
    _add_keys_for_macs(window)
    export_wav = action(
        window, tr("Export WAV…"), lambda: window.exporter.ask_name(Order(".wav")), "Ctrl+E"
    )
    menus: dict[str, list[Item]] = {
        tr("&File"): _file_items(window, export_wav),
        tr("&Edit"): _edit_items(window),
        tr("&Play"): _play_items(window),
        tr("&Compare"): _compare_items(window),
        tr("&View"): _view_items(window),
        tr("P&ractice"): [*window.overlay.actions],
        tr("&Tools"): [*_tool_items(window), None, serving.open],
        tr("&Help"): [
            action(window, tr("Manual"), lambda: _show_manual(window), "F1"),
            action(window, tr("About Yiyang"), lambda: _show_about(window)),
        ],
    }
    for title, items in menus.items():
        _fill(window.menuBar().addMenu(title), items)
    playing, modes = window.playing, window.mode_bar
    bar = named(QToolBar(window, movable=False, iconSize=QSize(16, 16)), tr("Playing"))
    _fill(bar, [playing.play, playing.from_caret, playing.pause, playing.stop])
    bar.addWidget(window.reader.speed)
    _fill(bar, [playing.loop, window.text_only])
    _fill(modes, [None, *window.modes.modes.values(), None])
    modes.addWidget(label(" NS "))
    _fill(modes, [*window.modes.states.values(), None, playing.hum, export_wav])
    for name, each in (("tools", bar), ("modes", modes)):
        each.setObjectName(name)
        each.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        each.toggleViewAction().setVisible(False)
        window.addToolBar(each)


def _add_keys_for_macs(window: Frame) -> None:
    """Give each playing command a second key, since a Mac uses function keys for media."""
    playing = window.playing
    for each, key in (
        (playing.play, "Ctrl+Shift+Return"),
        (playing.from_caret, "Alt+Return"),
        (playing.selection, "Ctrl+Alt+Return"),
        (playing.syllable, "Alt+Shift+Return"),
        (playing.hum, "Ctrl+Shift+H"),
        (playing.pause, "Ctrl+/"),
    ):
        keys = [each.shortcut(), QKeySequence(key)]
        each.setShortcuts(keys[::-1] if sys.platform == "darwin" else keys)
        shown = (k.toString(QKeySequence.SequenceFormat.NativeText) for k in each.shortcuts())
        each.setToolTip(f"{each.iconText()} ({', '.join(shown)})")


def _fill(holder: QMenu | QToolBar, items: Iterable[Item]) -> None:
    for item in items:
        if item is None:
            holder.addSeparator()
        else:
            holder.addAction(item.menuAction() if isinstance(item, QMenu) else item)


def _file_items(window: Frame, export_wav: QAction) -> list[Item]:
    files = window.files
    return [
        action(window, tr("New"), files.new, "Ctrl+N"),
        action(window, tr("Open…"), files.choose_and_open, "Ctrl+O"),
        files.recent_menu,
        action(window, tr("Save"), files.save, "Ctrl+S"),
        action(window, tr("Save as…"), files.save_as, "Ctrl+Shift+S"),
        None,
        action(window, tr("Import a PitchTier…"), files.import_pitch_tier),
        export_wav,
        action(window, tr("Export…"), window.exporter.ask_format, "Ctrl+Shift+E"),
        None,
        action(window, tr("Quit"), window.close, "Ctrl+Q"),
    ]


def _edit_items(window: Frame) -> list[Item]:
    undo = window.session.history.createUndoAction(window)
    redo = window.session.history.createRedoAction(window)
    undo.setShortcuts(QKeySequence.StandardKey.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    syllable = QMenu(tr("Selected syllable"), window)
    syllable.aboutToShow.connect(window.panel.canvas.setFocus)
    _fill(syllable, window.plot_actions.syllable)
    editor, find = window.editor, window.find_bar
    cut = action(window, tr("Cut"), editor.cut, "Ctrl+X")
    copy = action(window, tr("Copy"), editor.copy, "Ctrl+C")
    for each in (cut, copy):
        each.setEnabled(False)
        editor.copyAvailable.connect(each.setEnabled)
    return [
        *(undo, redo, None, cut, copy),
        action(window, tr("Paste"), editor.paste, "Ctrl+V"),
        action(window, tr("Select all"), editor.selectAll, "Ctrl+A"),
        *(None, find.open, find.next, find.previous),
        *(None, syllable, window.plot_actions.draw),
        action(window, tr("Reset all edits"), window.session.reset_edits, "Ctrl+Shift+Del"),
        None,
        action(window, tr("Switch between text and plot"), window.switch_focus, "F2"),
    ]


def _play_items(window: Frame) -> list[Item]:
    playing, devices = window.playing, QMenu(tr("Output device"), window)

    def list_devices() -> None:
        names = {"": tr("System default")}
        with window.messages.reporting():
            names |= {name: name for name in output_names(look_again=True)}
        _offer(devices, "device", names, lambda: None)

    devices.aboutToShow.connect(list_devices)
    return [
        *(playing.play, playing.from_caret, playing.selection, playing.sentence, playing.syllable),
        *(playing.hum, None, playing.pause, playing.stop, playing.loop, *window.reader.speeds),
        *(None, *window.reader.sentences, *window.reader.chapters),
        *(None, window.clipboard.switch, devices),
    ]


def _compare_items(window: Frame) -> list[Item]:
    def test() -> None:
        window.playing.transport.stop()
        show_dialog(ListeningTest(window, window.session))

    return [
        *(*window.modes.modes.values(), None, *window.modes.states.values(), None),
        *(window.changes.play, window.changes.forget, None),
        *(window.pins.pin, *window.pins.plays, window.pins.unpin_all, None),
        action(window, tr("Listening test…"), test, "Ctrl+T"),
    ]


def _view_items(window: Frame) -> list[Item]:
    def choice(title: str, key: str, names: dict[str, str], then: Callable[[], object]) -> QMenu:
        menu = QMenu(title, window)
        _offer(menu, key, names, then)
        return menu

    def change_theme() -> None:
        apply_theme(preferences.recall("theme", ""))

    def change_language() -> None:
        window.messages.inform(tr("The language changes when Yiyang next starts."))

    redraw, system = window.focus.refresh, {"": tr("As the system")}
    sounds = {"waveform": tr("Waveform"), "spectrogram": tr("Spectrogram")}
    themes = system | {"light": tr("Light"), "dark": tr("Dark")}
    return [
        choice(tr("Readings"), "script", {"pinyin": tr("Pinyin"), "zhuyin": tr("Zhuyin")}, redraw),
        choice(tr("Pitch scale"), "unit", {"hz": "Hz", "semitones": tr("Semitones")}, redraw),
        choice(tr("Sound"), "sound", sounds, redraw),
        *(None, *window.plot_actions.zooming, None, *window.text_size.actions, None),
        *(window.text_only, window.dock.toggleViewAction()),
        action(window, tr("Syllable inspector"), lambda: window.show_tab(0), "Ctrl+I"),
        action(window, tr("Sound settings"), lambda: window.show_tab(1), "Ctrl+,"),
        action(window, tr("Roles and dictation"), lambda: window.show_tab(2), "Ctrl+Shift+L"),
        action(window, tr("Text with readings"), window.switch_readings, "Ctrl+Shift+P"),
        None,
        choice(tr("Theme"), "theme", themes, change_theme),
        choice(tr("Language"), "language", system | LANGUAGE_NAMES, change_language),
    ]


def _tool_items(window: Frame) -> list[Item]:
    def edit_dictionary() -> None:
        show_dialog(DictionaryDialog(window, window.focus))

    workshop = Workshop(window.session, window.jobs, window.messages)
    return [
        action(window, tr("Dictionary…"), edit_dictionary, "Ctrl+Shift+D"),
        None,
        action(window, tr("Record your voice and style…"), workshop.record_script),
        action(
            window, tr("Train a style from a folder…"), partial(workshop.make_from_folder, "model")
        ),
        action(window, tr("Add a style file…"), partial(workshop.add_file, "model")),
        None,
        action(window, tr("Record single syllables…"), workshop.record_syllables),
        action(
            window, tr("Build a voice from a folder…"), partial(workshop.make_from_folder, "voice")
        ),
        action(window, tr("Add a voice file…"), partial(workshop.add_file, "voice")),
    ]


def _offer(menu: QMenu, key: str, names: dict[str, str], then: Callable[[], object]) -> None:
    """Fill a menu with the values of a preference. The first is the default."""

    def choose(value: str) -> None:
        preferences.remember(key, value)
        then()

    menu.clear()
    group, current = QActionGroup(menu), preferences.recall(key, next(iter(names)))
    for value, name in names.items():
        each = action(menu, name.replace("&", "&&"), partial(choose, value), checkable=True)
        each.setChecked(value == current)
        menu.addAction(group.addAction(each))


def _show_manual(window: Frame) -> None:
    manual = window.findChild(Manual) or Manual(window)
    manual.raise_()
    manual.activateWindow()


def _show_about(window: Frame) -> None:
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
            "(CC BY-SA) and Edward Der-Hua Liu's gcin-voice (LGPL-3). The speaking styles and the "
            "tone checker are trained on AISHELL-1 (Apache-2.0), Mozilla's Common Voice (CC0) and "
            "Yue Tan's words, and the checker also on ChionMeilin's syllables (CC BY 3.0). English "
            "is learned from CMU ARCTIC, by John Kominek and Alan W Black."
        ),
        tr(
            "Words and readings come from jieba and pypinyin (MIT), CC-CEDICT (CC BY-SA 4.0), "
            "OpenCC (Apache-2.0) and the CMU Pronouncing Dictionary (BSD). Polyphones are learned "
            "from the g2pL and CPP data sets (Apache-2.0). Sound is made with the WORLD vocoder, "
            "and the window with Qt (LGPL-3)."
        ),
    )
    icon = QMessageBox.Icon.Information
    show_dialog(QMessageBox(icon, tr("About Yiyang"), "\n\n".join(lines), parent=window))
