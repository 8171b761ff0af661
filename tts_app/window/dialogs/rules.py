"""The user's rules in the window, with what each does to the open text."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QHeaderView,
    QLineEdit,
    QListWidget,
    QMenu,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from resources.errors import InputError
from resources.messages import Message, shortened
from resources.paths import user_rules_path
from textproc.user_rules.file import load_rules, update_rules
from textproc.user_rules.matching import replacements_in
from textproc.user_rules.rule import ASIDES, LINKS, SQUARE_ASIDES, TextRule, written_pattern
from tts_app.project.chapters import chapter_spans
from tts_app.project.content import Project
from tts_app.project.rules import user_rules
from tts_app.window.common.language import tr
from tts_app.window.common.messages import MessageBar, sentence_for, warning_for
from tts_app.window.common.questions import choose_file
from tts_app.window.common.widgets import (
    action,
    button,
    caption,
    column,
    combo,
    fill_menu,
    label,
    named,
    row,
)
from tts_app.window.common.worker import Worker
from tts_app.window.state.focus import Focus

_MOST_SHOWN, _CONTEXT_CHARACTERS, _SHOWN_CHARACTERS = 200, 8, 40


class _Row(NamedTuple):
    rule: TextRule
    is_for_all: bool


class _Effects(NamedTuple):
    counts: Counter[TextRule]
    stopped: set[TextRule]
    examples: list[str]  # of the rule in the form


def _effects(project: Project, rules: Sequence[TextRule], shown: TextRule | None) -> _Effects:
    effects = _Effects(Counter(), set(), [])
    for span in chapter_spans(project):
        text = project.text[slice(*span)]
        found, stopped = replacements_in(text, tuple(r for r in rules if r not in effects.stopped))
        effects.stopped.update(stopped)
        effects.counts.update(each.rule for each in found)
        own = [each for each in found if each.rule == shown]
        for (start, end), said, _ in own[: _MOST_SHOWN - len(effects.examples)]:
            before = text[max(start - _CONTEXT_CHARACTERS, 0) : start].rpartition("\n")[2]
            after = text[end : end + _CONTEXT_CHARACTERS].partition("\n")[0]
            written = shortened(text[start:end], _SHOWN_CHARACTERS)
            change = f"{before}[{written}]{after}  →  {before}{said[:_SHOWN_CHARACTERS]}{after}"
            effects.examples.append(change.replace("\n", "¶"))
    return effects


class RulesDialog(QDialog):
    """Each change is kept at once: in the user's file, or as a step of the project's history."""

    def __init__(self, parent: QWidget, focus: Focus) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Skip or replace text"))
        self._focus, self._rows, self.worker = focus, list[_Row](), Worker(self)
        self.table = named(QTreeWidget(), tr("Rules"))
        self.table.setRootIsDecorated(False)
        self.table.setUniformRowHeights(True)
        self.table.setHeaderLabels([tr("Find"), tr("Say instead"), tr("Applies to"), tr("Places")])
        self.table.header().setStretchLastSection(False)
        self.table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.table.setColumnWidth(1, 160)
        self.table.itemSelectionChanged.connect(self._fill_form)
        self.table.itemChanged.connect(self._switch)
        self.pattern = named(QLineEdit(), tr("Find"))
        self.said = named(QLineEdit(placeholderText=tr("Nothing: skip it")), tr("Say instead"))
        self.is_regular = QCheckBox(tr("Regular expression"))
        self._scopes = {False: tr("This text"), True: tr("All texts")}
        self.scope = combo(tr("Applies to"), self._scopes)
        for changed in (self.pattern.textEdited, self.said.textEdited, self.is_regular.clicked):
            changed.connect(self._preview)
        self.add = button(tr("Add"), partial(self._save, is_new=True))
        self.add.setDefault(True)
        self.change = button(tr("Change"), partial(self._save, is_new=False))
        self.remove = button(tr("Remove"), lambda: self._put(self._selected(), []))
        self.summary, self.messages = label(wrap=True), MessageBar()
        self.examples = named(QListWidget(), tr("What the rule does to this text"))
        self.ready = self._ready_button()
        self.load = button(tr("Import…"), self._choose_file)
        self.worker.failed.connect(self.messages.report)
        self.setLayout(
            column(
                self.table,
                row(caption(self.pattern), self.pattern, caption(self.said), self.said),
                row(self.is_regular, 12, caption(self.scope), self.scope, None, *self._changers()),
                self.summary,
                self.examples,
                self.messages,
                row(self.ready, self.load, None, button(tr("Close"), self.accept)),
            )
        )
        self.resize(760, 560)
        self._show_rules()
        self.pattern.setFocus()

    def _changers(self) -> tuple[QPushButton, ...]:
        return self.add, self.change, self.remove

    def _ready_button(self) -> QPushButton:
        ready = {
            tr("Skip asides in round brackets"): ASIDES,
            tr("Skip asides in square brackets"): SQUARE_ASIDES,
            tr("Skip links"): LINKS,
        }
        items = (
            action(self, name, partial(self._put, None, [replace(rule, note=name)]))
            for name, rule in ready.items()
        )
        made = QPushButton(tr("Ready rules"), autoDefault=False)
        made.setMenu(fill_menu(QMenu(made), items))
        return made

    def _choose_file(self) -> None:
        kinds = tr("Rules of Yiyang or Legado") + " (*.txt *.tsv *.json)"
        choose_file(self, tr("Import rules"), kinds, self.import_file)

    def import_file(self, path: Path) -> None:
        warnings: list[Message] = []
        with self.messages.reporting():
            self._put(None, load_rules(path, warnings.append))
            for warning in warnings[:3]:
                self.messages.add_warning(warning_for(warning))
            if len(warnings) > 3:
                more = tr("There are {count} more such rules.").format(count=len(warnings) - 3)
                self.messages.add_warning(more)

    def _selected(self) -> _Row | None:
        items = self.table.selectedItems()
        return self._rows[self.table.indexOfTopLevelItem(items[0])] if items else None

    def _typed_rule(self) -> TextRule:
        pattern = written_pattern(self.pattern.text(), is_regular=self.is_regular.isChecked())
        return TextRule(pattern, " ".join(self.said.text().split()))

    def _save(self, *, is_new: bool) -> None:
        old = None if is_new else self._selected()
        with self.messages.reporting():
            typed = self._typed_rule()
            self._put(
                old, [replace(old.rule, pattern=typed.pattern, said=typed.said) if old else typed]
            )

    def _switch(self, item: QTreeWidgetItem) -> None:
        place = self.table.indexOfTopLevelItem(item)
        old = self._rows[place]
        new = old._replace(rule=replace(old.rule, is_on=not old.rule.is_on))
        with self.messages.reporting():
            self._store(old.is_for_all, old.rule, [new.rule])
            self._rows[place] = new
        self._preview()

    def _put(self, old: _Row | None, new: Sequence[TextRule]) -> None:
        """Put these rules in the chosen scope, in place of the old one."""
        is_for_all = bool(self.scope.currentData())
        self.messages.hide()
        with self.messages.reporting():
            if old and old.is_for_all != is_for_all:
                self._store(is_for_all, None, new)
                self._store(old.is_for_all, old.rule, [])
            else:
                self._store(is_for_all, old.rule if old else None, new)
            self._show_rules(_Row(new[0], is_for_all) if new else None)

    def _store(self, is_for_all: bool, old: TextRule | None, new: Sequence[TextRule]) -> None:
        session = self._focus.session
        if is_for_all:
            update_rules(user_rules_path(), old, new)
            self._focus.refresh()
            return
        rules = list(session.project.rules)
        place = rules.index(old) if old and old in rules else len(rules)
        rules[place : place + 1] = new
        session.revise(replace(session.project, rules=tuple(dict.fromkeys(rules))))

    def _show_rules(self, chosen: _Row | None = None) -> None:
        self._rows = [_Row(rule, False) for rule in self._focus.session.project.rules]
        with self.messages.reporting():
            self._rows += [_Row(rule, True) for rule in user_rules()]
        with QSignalBlocker(self.table):
            self.table.clear()
            for each in self._rows:
                rule, states = each.rule, Qt.CheckState
                texts = [rule.note or rule.pattern, rule.said, self._scopes[each.is_for_all]]
                item = QTreeWidgetItem(self.table, texts)
                item.setCheckState(0, states.Checked if rule.is_on else states.Unchecked)
                if each == chosen:
                    self.table.setCurrentItem(item)
        self._fill_form()

    def _fill_form(self) -> None:
        selected = self._selected()
        self.change.setEnabled(bool(selected))
        self.remove.setEnabled(bool(selected))
        self.pattern.clear()
        self.said.clear()
        if selected:
            rule = selected.rule
            self.pattern.setText(rule.pattern[1:-1] if rule.is_regular else rule.pattern)
            self.said.setText(rule.said)
            self.is_regular.setChecked(rule.is_regular)
            self.scope.setCurrentIndex(selected.is_for_all)
        self._preview()

    def _preview(self) -> None:
        """The form's rule is tried in place of the selected one, or after all the others."""
        selected, typed = self._selected(), None
        self.summary.setText(tr("Type what to find, and see here what the rule would do."))
        try:
            typed = self._typed_rule() if self.pattern.text() else None
        except InputError as error:
            self.summary.setText(sentence_for(error))
        tried = [typed if typed and each == selected else each.rule for each in self._rows]
        rules = dict.fromkeys(rule for rule in (*tried, typed) if rule and rule.is_on)
        work = partial(_effects, self._focus.session.project, list(rules), typed)
        self.worker.run(work, partial(self._show_effects, tried, typed))

    def _show_effects(self, tried: list[TextRule], typed: TextRule | None, found: _Effects) -> None:
        with QSignalBlocker(self.table):
            for place, rule in enumerate(tried):
                count = tr("Too slow") if rule in found.stopped else str(found.counts[rule])
                if item := self.table.topLevelItem(place):
                    item.setText(3, count if rule.is_on else "")
        self.examples.clear()
        self.examples.addItems(found.examples)
        if typed in found.stopped:
            self.summary.setText(warning_for(Message("rule_too_slow", name=typed.name)))
        elif typed:
            places = tr("Places that it changes in this text: {count}")
            self.summary.setText(places.format(count=found.counts[typed]))
