import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from resources.errors import FileError, InputError
from textproc.reader import read
from textproc.sentence import Override
from textproc.user_rules import matching
from textproc.user_rules.file import load_rules, update_rules
from textproc.user_rules.rule import ASIDES, LINKS, SQUARE_ASIDES, TextRule, written_pattern

DATA = Path(__file__).parent / "data"

SLOW = TextRule("/(?:哈|哈哈)+好$/")


def spoken(text, *rules, **options):
    return "".join(sentence.spoken for sentence in read(text, rules=rules, **options))


@pytest.mark.parametrize(
    ("text", "rule", "said"),
    [
        ("这家店yyds！", TextRule("yyds", "永远的神"), "这家店永远的神！"),
        ("价格(a.b)是", TextRule("(a.b)"), "价格是"),
        ("正文。\n本章完。求月票！\n下文。", TextRule("/^本章完.*$/"), "正文。  下文。"),
        ("他（笑。鞠躬）走了", ASIDES, "他走了"),
        ("【系统】到了[掌声]", SQUARE_ASIDES, "到了"),
        ("见https://a.cn/b?c=1。好", LINKS, "见。好"),
        ("第3话", TextRule(r"/第(\d+)话/", r"\1集"), "三集"),
        ("3刀", TextRule(r"/(?<n>\d+)刀/", "${n}美元"), "三美元"),
        ("五刀", TextRule("/五刀/", "$5"), "五美元"),
        ("好的", TextRule("/x*/", "坏"), "好的"),
        ("好的", TextRule("好", "坏", is_on=False), "好的"),
        ("<speak>你<break/>广告好</speak>", TextRule("广告"), "你好"),
    ],
)
def test_a_rule_skips_or_replaces(text, rule, said):
    assert spoken(text, rule) == said


def test_a_rule_may_give_a_reading():
    (sentence,) = read("重庆", rules=[TextRule("重庆", "zhong4 qing4")])
    assert [(s.span, s.pinyin) for s in sentence.syllables] == [
        ((0, 1), "zhong4"),
        ((1, 2), "qing4"),
    ]


def test_the_wider_match_wins_and_else_the_earlier_rule():
    word, line = TextRule("本站", "我们"), TextRule("/请记住.*域名/")
    assert spoken("请记住本站域名。本站好", word, line) == "。我们好"
    assert spoken("甲乙丙", TextRule("甲乙", "一"), TextRule("乙丙", "二")) == "一丙"
    assert spoken("甲", TextRule("甲", "乙"), TextRule("甲", "丙"), TextRule("乙", "丁")) == "乙"


def test_characters_that_stay_keep_their_spans_and_edits():
    rules = [ASIDES, TextRule("/(.)sir/", "$1警官")]
    (sentence,) = read("（笑）曾sir好", rules=rules, overrides={(3, 0): Override("zeng1")})
    assert [(s.span, s.lexical) for s in sentence.syllables] == [
        ((3, 4), "zeng1"),
        ((4, 7), "jing3"),
        ((4, 7), "guan1"),
        ((7, 8), "hao3"),
    ]
    assert sentence.shown(0, 8) == "曾sir好"


def test_no_match_runs_on_into_the_next_chapter():
    text, rule = "甲。作者的话：乙。\n丙。", TextRule(r"/作者的话[\s\S]*/")
    assert spoken(text, rule, chapters=[(0, 10), (10, 12)]) == "甲。丙。"


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text("甲乙a1。（）\n", max_size=30), st.text("甲丙b ", max_size=3), st.data())
def test_spans_still_tile_and_reading_may_start_anywhere(text, said, data):
    options = {"rules": [ASIDES, TextRule("/乙.?/", said)], "chapters": [(0, 9), (9, 30)]}
    whole = list(read(text, **options))
    assert "".join(text[slice(*sentence.span)] for sentence in whole) == text
    for sentence in whole:
        assert all(sentence.span[0] <= s.span[0] < sentence.span[1] for s in sentence.syllables)
    start = data.draw(st.integers(0, len(text)))
    assert list(read(text, start=start, **options)) == [s for s in whole if s.span[1] > start]


def test_a_pattern_that_runs_too_long_is_stopped_and_named_and_the_others_apply(monkeypatch):
    monkeypatch.setattr(matching, "TIME_LIMIT_S", 0.05)
    (sentence,) = read("哈" * 60 + "好的", rules=[SLOW, TextRule("的", "啊")])
    assert [note.code for note in sentence.notes] == ["rule_too_slow"]
    assert SLOW.pattern in str(sentence.notes[0]) and sentence.spoken == "哈" * 60 + "好啊"


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [("/(/", "not a regular"), (" ", "no pattern"), ("/(a{9999}){9999}/", "too large")],
)
def test_a_faulty_pattern_is_refused(pattern, cause):
    with pytest.raises(InputError, match=cause):
        TextRule(pattern)


def test_a_file_of_version_1_opens():
    assert load_rules(DATA / "rules-v1.txt") == (
        TextRule("yyds", "永远的神"),
        TextRule(r"/第\d+页/", "", "Page footers"),
        TextRule("#话题#"),
        TextRule("广告", is_on=False),
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [("a\tb\n/(/\t\n", "line 2"), ("# yiyang-rules 2\n", "newer"), ("/a+/ 好\n", "tab")],
)
def test_a_faulty_file_names_the_cause(tmp_path, content, cause):
    (path := tmp_path / "rules.txt").write_text(content, "utf-8")
    with pytest.raises(FileError, match=cause):
        load_rules(path)


def test_a_spreadsheets_quotes_are_taken_off_and_its_commas_get_a_warning(tmp_path):
    path, warnings = tmp_path / "rules.txt", []
    path.write_text('"甲"\t"乙"\n"丙"\t\n', "utf-8")
    assert load_rules(path, warnings.append) == (TextRule("甲", "乙"), TextRule('"丙"'))
    path.write_text("甲,乙\n丙,\n", "utf-8")
    load_rules(path, warnings.append)
    assert "no tab" in str(*warnings)


@pytest.mark.parametrize("plain", ["/a/", "# 注", "#off", "甲\t乙", "a.\nb", "1/2"])
def test_saving_keeps_comments_and_any_plain_text(tmp_path, plain):
    (path := tmp_path / "rules.txt").write_text("# mine\n甲\t乙\n丙\n", "gb18030")
    rule = TextRule(written_pattern(plain, is_regular=False), "好")
    update_rules(path, TextRule("甲", "乙"), [rule])
    assert path.read_text("utf-8").startswith("# mine\n")
    assert load_rules(path) == (rule, TextRule("丙"))
    assert spoken(plain, rule, is_parsed=True) == "好"


def test_legados_rules_are_read_in_their_order_and_its_scripts_are_named(tmp_path):
    stored = [
        {"name": "号", "pattern": r"\QNo.\E(\d)", "replacement": "$1号", "order": 2},
        {"pattern": "a.b", "replacement": "", "isRegex": False, "isEnabled": True, "order": 1},
        {"name": "首行", "pattern": r"^\x{6807}题", "replacement": "", "order": 3},
        {"name": "脚本", "pattern": "x", "replacement": "@js:result", "order": 4},
        {"name": "一本书", "pattern": "好", "replacement": "", "scope": "某书", "order": 5},
        {"regex": "旧", "replacement": "新", "enable": True, "serialNumber": 6},
    ]
    (path := tmp_path / "exportReplaceRule.json").write_text(json.dumps(stored))
    warnings = []
    rules = load_rules(path, warnings.append)
    assert [rule.note for rule in rules] == ["", "号", "首行", "一本书", ""]
    assert spoken("标题No.3a.b好旧\n标题", *rules) == "三号好新 标题"
    assert "脚本" in str(warnings[0]) and "一本书" in str(warnings[1])
    path.write_text('[{"bookSourceName": "x"}]')
    with pytest.raises(FileError, match="Legado"):
        load_rules(path)
