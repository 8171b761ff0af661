import json

import pytest

from tts_app.window.dialogs.rules import RulesDialog

TEXT = "这家店（笑）yyds"


@pytest.fixture
def dialog(user):
    user.write(TEXT)
    user.press("Ctrl+H")
    return user.dialog(RulesDialog)


def said(user, dialog):
    user.wait(lambda: not dialog.worker.is_busy())
    user.settle()
    return "".join(planned.syllable.hanzi for planned in user.syllables)


def rows(dialog):
    items = map(dialog.table.topLevelItem, range(dialog.table.topLevelItemCount()))
    return [[item.text(column) for column in range(4)] for item in items]


def test_a_rule_is_previewed_added_switched_and_undone(user, dialog):
    user.type("yyds", dialog.pattern)
    user.type("<b>真好", dialog.said)
    assert "真好" not in said(user, dialog)
    assert dialog.examples.item(0).text() == "这家店（笑）[yyds]  →  这家店（笑）<b>真好"
    dialog.said.setText("真好")
    user.click(dialog.add)
    assert said(user, dialog) == "这家店笑真好"
    assert rows(dialog) == [["yyds", "真好", "This text", "1"]]
    dialog.table.setFocus()
    user.press("Space")
    assert "真好" not in said(user, dialog)
    dialog.accept()
    user.activate(user.window)
    user.press("Ctrl+Z")
    assert [(rule.pattern, rule.is_on) for rule in user.project.rules] == [("yyds", True)]
    assert user.project.text == TEXT


def test_a_ready_rule_moves_to_all_texts_and_is_removed(user, dialog, user_folder):
    dialog.ready.menu().actions()[0].trigger()
    assert "笑" not in said(user, dialog)
    user.choose(dialog.scope, True)
    user.click(dialog.change)
    assert not user.project.rules and "笑" not in said(user, dialog)
    assert "round brackets" in (user_folder / "rules.txt").read_text("utf-8")
    user.click(dialog.remove)
    assert "笑" in said(user, dialog) and not rows(dialog)


def test_a_faulty_pattern_is_explained_and_stays_in_the_form(user, dialog):
    user.click(dialog.is_regular)
    user.type("(", dialog.pattern)
    user.click(dialog.add)
    assert "not a regular expression" in dialog.messages.text()
    assert dialog.pattern.text() == "(" and not rows(dialog)


def test_legados_rules_are_imported_and_those_left_out_are_named(user, dialog, tmp_path):
    stored = [{"pattern": "y+ds"}, {"name": "脚本", "pattern": "店", "replacement": "@js:1"}]
    (path := tmp_path / "a.json").write_text(json.dumps(stored))
    user.click(dialog.load)
    user.name_file(path)
    assert said(user, dialog) == "这家店笑" and "脚本" in dialog.messages.text()
