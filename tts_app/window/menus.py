"""The menu bar: where each of the window's actions is found."""

import sys
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from tts_app.audio.devices import input_names, output_names
from tts_app.window.actions.workshop import Workshop
from tts_app.window.common import preferences
from tts_app.window.common.language import LANGUAGE_NAMES, install_language, tr
from tts_app.window.common.questions import show_dialog
from tts_app.window.common.theme import apply_theme
from tts_app.window.common.widgets import MenuItem, action, fill_choices, fill_menu
from tts_app.window.dialogs.about import show_about
from tts_app.window.dialogs.dictionary import DictionaryDialog
from tts_app.window.dialogs.listening_test import ListeningTest
from tts_app.window.dialogs.manual import Manual
from tts_app.window.dialogs.rules import RulesDialog
from tts_app.window.frame import Frame


def menu_bar(frame: Frame) -> QMenuBar:
    _add_keys_for_macs(frame)
    menus: dict[str, list[MenuItem]] = {
        tr("&File"): _file_items(frame),
        tr("&Edit"): _edit_items(frame),
        tr("&Play"): _play_items(frame),
        tr("&Compare"): _compare_items(frame),
        tr("&View"): _view_items(frame),
        tr("P&ractice"): _practice_items(frame),
        tr("&Tools"): [*_tool_items(frame), None, frame.serving.open],
        tr("&Help"): [
            action(frame, tr("Manual"), lambda: _show_manual(frame), "F1"),
            action(frame, tr("About Yiyang"), lambda: show_about(frame)),
        ],
    }
    bar = QMenuBar()
    bar.setAccessibleName(tr("Menus"))
    for title, items in menus.items():
        fill_menu(bar.addMenu(title), items)
    return bar


def _add_keys_for_macs(frame: Frame) -> None:
    """Give each playing command a second key, since a Mac uses function keys for media."""
    playing = frame.shared.playing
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


def _file_items(frame: Frame) -> list[MenuItem]:
    files, exporter = frame.shared.files, frame.shared.exporter

    def export() -> None:
        exporter.ask_purpose(frame.workspace.export_purpose)

    return [
        action(frame, tr("New"), files.new, "Ctrl+N"),
        frame.top_bar.open,
        files.recent_menu,
        action(frame, tr("Save"), files.save, "Ctrl+S"),
        action(frame, tr("Save as…"), files.save_as, "Ctrl+Shift+S"),
        None,
        action(frame, tr("Import a PitchTier…"), files.import_pitch_tier),
        frame.studio.export_wav,
        action(frame, tr("Export…"), export, "Ctrl+Shift+E"),
        None,
        action(frame, tr("Quit"), lambda: frame.window().close(), "Ctrl+Q"),
    ]


def _edit_items(frame: Frame) -> list[MenuItem]:
    shared, studio, find = frame.shared, frame.studio, frame.find_bar
    editor, history = shared.editor, shared.session.history
    undo, redo = history.createUndoAction(frame), history.createRedoAction(frame)
    undo.setShortcuts(QKeySequence.StandardKey.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    selection = fill_menu(QMenu(tr("Selection"), frame), shared.selection.items)
    syllable = fill_menu(QMenu(tr("In the plot"), frame), studio.plot_actions.syllable)
    syllable.aboutToShow.connect(studio.panel.canvas.setFocus)
    cut = action(frame, tr("Cut"), editor.cut, "Ctrl+X")
    copy = action(frame, tr("Copy"), editor.copy, "Ctrl+C")
    paste = action(frame, tr("Paste"), editor.paste, "Ctrl+V")
    select_all = action(frame, tr("Select all"), editor.selectAll, "Ctrl+A")

    def enable() -> None:
        """Text that is not in sight cannot be typed over."""
        can_type = frame.workspace in (studio, frame.lesson)
        copy.setEnabled(editor.textCursor().hasSelection())
        cut.setEnabled(can_type and copy.isEnabled())
        for each in (paste, select_all):
            each.setEnabled(can_type)
        syllable.setEnabled(frame.workspace is studio)

    def switch_focus() -> None:
        was_typing = frame.workspace is studio and editor.hasFocus()
        frame.reveal_studio()
        (studio.panel.canvas if was_typing else editor).setFocus()

    editor.copyAvailable.connect(enable)
    frame.switched.connect(enable)
    typing: list[MenuItem] = [undo, redo, None, cut, copy, paste, select_all]
    editor.menu_wanted.connect(lambda place: shared.selection.pop_up(place, typing))
    studio.plot_actions.draw.triggered.connect(frame.reveal_studio)
    return [
        *(*typing, None, find.open, find.next, find.previous),
        *(None, selection, syllable, studio.plot_actions.draw),
        action(frame, tr("Reset all edits"), shared.session.reset_edits, "Ctrl+Shift+Del"),
        None,
        action(frame, tr("Switch between text and plot"), switch_focus, "F2"),
    ]


def _play_items(frame: Frame) -> list[MenuItem]:
    playing, navigation, contents = (
        frame.shared.playing,
        frame.shared.navigation,
        frame.read.contents,
    )

    def list_chapters() -> None:
        frame.switch_to("read")
        if frame.text_only.isChecked():
            frame.text_only.trigger()
        contents.chapters.setFocus()

    return [
        *(playing.play, playing.from_caret, playing.selection, playing.sentence, playing.syllable),
        *(playing.hum, None, playing.pause, playing.stop, playing.loop, *navigation.speeds),
        *(None, *navigation.sentences, *navigation.chapters),
        *(action(frame, tr("Chapters…"), list_chapters, "Ctrl+K"), contents.add, None),
        *(frame.clipboard.switch, _devices(frame, tr("Output device"), "device", output_names)),
    ]


def _compare_items(frame: Frame) -> list[MenuItem]:
    def test() -> None:
        frame.shared.playing.transport.stop()
        show_dialog(ListeningTest(frame, frame.shared.session))

    modes, changes, pins = frame.studio.modes, frame.studio.changes, frame.studio.pins
    return [
        *(*modes.modes.values(), None, *modes.states.values(), None),
        *(changes.play, changes.forget, None, pins.pin, *pins.plays, pins.unpin_all, None),
        action(frame, tr("Listening test…"), test, "Ctrl+T"),
    ]


def _view_items(frame: Frame) -> list[MenuItem]:
    def choice(title: str, key: str, names: dict[str, str], then: Callable[[], object]) -> QMenu:
        menu = QMenu(title, frame)
        menu.aboutToShow.connect(lambda: _offer(menu, key, names, then))
        return menu

    def change_theme() -> None:
        apply_theme(preferences.recall("theme", ""))

    def change_language() -> None:
        if application := QCoreApplication.instance():
            install_language(application, preferences.recall("language", ""))

    def show_tab(index: int) -> None:
        frame.reveal_studio()
        frame.studio.show_tab(index)

    def switch_readings() -> None:
        page = frame.lesson.readings.page
        if frame.workspace is frame.read:
            frame.read.pinyin.toggle()
        elif page.hasFocus():
            frame.shared.editor.setFocus()
        else:
            frame.switch_to("lesson")
            page.setFocus()

    redraw, system = frame.shared.focus.refresh, {"": tr("As the system")}
    sounds = {"waveform": tr("Waveform"), "spectrogram": tr("Spectrogram")}
    themes = system | {"light": tr("Light"), "dark": tr("Dark")}
    return [
        *(*frame.switches.values(), None),
        choice(tr("Readings"), "script", {"pinyin": tr("Pinyin"), "zhuyin": tr("Zhuyin")}, redraw),
        choice(tr("Pitch scale"), "unit", {"hz": "Hz", "semitones": tr("Semitones")}, redraw),
        choice(tr("Sound"), "sound", sounds, redraw),
        *(None, *frame.studio.plot_actions.zooming, None, *frame.text_size.actions, None),
        *(frame.text_only, frame.studio.side_switch),
        action(frame, tr("The selection's controls"), partial(show_tab, 0), "Ctrl+I"),
        action(frame, tr("Sound settings"), partial(show_tab, 1), "Ctrl+,"),
        action(frame, tr("Text with readings"), switch_readings, "Ctrl+Shift+P"),
        None,
        choice(tr("Theme"), "theme", themes, change_theme),
        choice(tr("Language"), "language", system | LANGUAGE_NAMES, change_language),
    ]


def _practice_items(frame: Frame) -> list[MenuItem]:
    """In Practise these act on its line, and elsewhere on the sentence in the Studio."""
    overlay, practise, saying = frame.studio.overlay, frame.practise, frame.practise.saying

    def either(in_studio: QAction, in_practise: QAction, key: str) -> QAction:
        def act() -> None:
            if frame.workspace is not practise:
                frame.reveal_studio()
            (in_practise if frame.workspace is practise else in_studio).trigger()

        made = action(frame, in_studio.text(), act, key)
        for each in (in_studio, in_practise):
            each.setToolTip(made.toolTip())
        return made

    keys = "Ctrl+J", "Ctrl+Shift+M", "Ctrl+Shift+J"
    return [
        either(overlay.record, saying.record, "Ctrl+R"),
        either(overlay.load, saying.load, "Ctrl+Shift+R"),
        *(overlay.copy, overlay.remove, None),
        *map(either, overlay.verdicts.hearing, saying.verdicts.hearing, keys),
        *(None, _devices(frame, tr("Microphone"), "microphone", input_names)),
    ]


def _tool_items(frame: Frame) -> list[MenuItem]:
    def edit_dictionary() -> None:
        show_dialog(DictionaryDialog(frame, frame.shared.focus))

    def edit_rules() -> None:
        show_dialog(RulesDialog(frame, frame.shared.focus))

    workshop = Workshop(frame.shared.session, frame.jobs, frame.shared.messages)
    return [
        action(frame, tr("Dictionary…"), edit_dictionary, "Ctrl+Shift+D"),
        action(frame, tr("Skip or replace text…"), edit_rules, "Ctrl+H"),
        None,
        action(frame, tr("Record your voice and style…"), workshop.record_script),
        action(
            frame, tr("Train a style from a folder…"), partial(workshop.make_from_folder, "model")
        ),
        action(frame, tr("Add a style file…"), partial(workshop.add_file, "model")),
        None,
        action(frame, tr("Record single syllables…"), workshop.record_syllables),
        action(
            frame, tr("Build a voice from a folder…"), partial(workshop.make_from_folder, "voice")
        ),
        action(frame, tr("Add a voice file…"), partial(workshop.add_file, "voice")),
    ]


def _devices(frame: Frame, title: str, key: str, names_of: Callable[..., list[str]]) -> QMenu:
    def list_devices() -> None:
        names = {"": tr("System default")}
        with frame.shared.messages.reporting():
            names |= {name: name for name in names_of(look_again=True)}
        _offer(menu, key, names, lambda: None)

    menu = QMenu(title, frame)
    menu.aboutToShow.connect(list_devices)
    return menu


def _offer(menu: QMenu, key: str, names: dict[str, str], then: Callable[[], object]) -> None:
    """Fill a menu with the values of a preference. The first is the default."""

    def choose(value: str) -> None:
        preferences.remember(key, value)
        then()

    fill_choices(menu, names, preferences.recall(key, next(iter(names))), choose)


def _show_manual(frame: Frame) -> None:
    manual = frame.findChild(Manual) or Manual(frame)
    manual.raise_()
    manual.activateWindow()
