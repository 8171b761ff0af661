"""The user's dictionary in the window."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QListView, QWidget

from resources.files import make_folder
from resources.paths import user_dictionary_path
from textproc.dictionary.file import parse_entry, update_dictionary
from textproc.sentence import TextSyllable
from textproc.tokens import is_hanzi
from tts_app.speech.engine import user_dictionary
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar
from tts_app.window.common.widgets import button, column, label, named, row
from tts_app.window.state.focus import Focus, word_around

_Index = QModelIndex | QPersistentModelIndex


def _update(changes: Mapping[str, Sequence[str] | None]) -> None:
    make_folder(user_dictionary_path().parent)
    update_dictionary(user_dictionary_path(), changes)


def remember_selected_word(focus: Focus, messages: MessageBar) -> None:
    planned = focus.selected()
    if not (planned and focus.view):
        return
    text = focus.session.project.text
    syllables = _in_context(text, focus.view.plan.sentence.syllables, planned.syllable)
    word = text[syllables[0].span[0] : syllables[-1].span[1]]
    if any(syllable.phones for syllable in syllables):
        advice = tr("{word} is English. To change how it is said, add it in the dictionary.")
        messages.warn(advice.format(word=word))
        return
    if len(word) == 1 and is_hanzi(word):
        advice = tr(
            "{word} stands alone here. Remembering it would change every word that has it; "
            "to do that, add it in the dictionary."
        )
        messages.warn(advice.format(word=word))
        return
    pinyin = " ".join(syllable.lexical for syllable in syllables)

    def undo(before: Sequence[str] | None) -> None:
        with messages.reporting():
            _update({word: before})
            messages.inform(tr("{word} is read as before.").format(word=word))
            focus.refresh()

    with messages.reporting():
        before = user_dictionary().entries.get(word) or None
        _update({word: parse_entry(word, pinyin)})
        messages.inform(tr("From now on {word} is read {pinyin}.").format(word=word, pinyin=pinyin))
        messages.offer(tr("Undo"), lambda: undo(before))
        focus.refresh()


def _in_context(
    text: str, syllables: tuple[TextSyllable, ...], syllable: TextSyllable
) -> tuple[TextSyllable, ...]:
    """The syllables to put in the dictionary: those of the word that holds `syllable`.

    A word of one character is joined to its neighbours, since its entry would apply everywhere.
    """
    word = word_around(syllables, syllable)
    if len(word) > 1 or not is_hanzi(syllable.hanzi):
        return word
    place = syllables.index(syllable)
    for other in (*syllables[max(place - 1, 0) : place], *syllables[place + 1 : place + 2]):
        beside = word_around(syllables, other)
        joined = (*beside, *word) if other.span < syllable.span else (*word, *beside)
        is_written_so = all(a.span[1] == b.span[0] for a, b in pairwise(joined))
        if is_written_so and all(is_hanzi(text[s.span[0]]) for s in beside):
            word = joined
    return word


class _Entries(QAbstractListModel):
    """The dictionary's entries as a Qt model, which shows any number of them at once."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.rows: list[tuple[str, Sequence[str]]] = []

    def show(self, entries: Mapping[str, Sequence[str]]) -> None:
        self.beginResetModel()
        self.rows = list(entries.items())
        self.endResetModel()

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.rows)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        word, readings = self.rows[index.row()]
        return f"{word}    {' '.join(readings)}" if role == Qt.ItemDataRole.DisplayRole else None


class DictionaryDialog(QDialog):
    """Edits the dictionary. Each change is saved at once, and keeps other windows' changes."""

    def __init__(self, parent: QWidget, focus: Focus) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Dictionary"))
        self._focus = focus
        self.entries = _Entries(self)
        self.list = named(QListView(), tr("Dictionary"))
        self.list.setUniformItemSizes(True)
        self.list.setModel(self.entries)
        self.list.selectionModel().currentChanged.connect(self._edit_entry)
        self.word = named(QLineEdit(placeholderText=tr("Word")), tr("Word"))
        self.pinyin = named(QLineEdit(placeholderText="yin2 hang2"), tr("Reading"))
        self.add = button(tr("Add"), self._add)
        self.add.setDefault(True)
        self.remove = button(tr("Remove"), self._remove)
        self.messages = MessageBar()
        entry = row(self.word, self.pinyin, self.add, self.remove)
        place = row(label(str(user_dictionary_path()), wrap=True), button(tr("Close"), self.accept))
        place.setStretch(0, 1)
        self.setLayout(column(entry, self.list, self.messages, place))
        self.resize(520, 380)
        self._change({})

    def _edit_entry(self, index: QModelIndex) -> None:
        if index.isValid():
            word, readings = self.entries.rows[index.row()]
            self.word.setText(word)
            self.pinyin.setText(" ".join(readings))

    def _add(self) -> None:
        word = self.word.text().strip()
        with self.messages.reporting():
            readings = parse_entry(word, self.pinyin.text())
            self._change({word: readings})

    def _remove(self) -> None:
        if word := self.word.text().strip():
            self._change({word: None})

    def _change(self, changes: Mapping[str, Sequence[str] | None]) -> None:
        with self.messages.reporting():
            if changes:
                _update(changes)
            self.entries.show(user_dictionary().entries)
            self.messages.hide()
            self.word.clear()
            self.pinyin.clear()
            self.word.setFocus()
            self._focus.refresh()
