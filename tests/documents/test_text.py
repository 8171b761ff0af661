import textwrap

import pytest
from hypothesis import given

from resources.errors import FileError
from tests.documents.making import chapters, opened, scraps, write_zip
from textproc.reader import read
from textproc.sentence import Break
from tts_app.documents.readers import open_document
from tts_app.documents.text.hard_wraps import unwrap
from tts_app.project.content import Project

PARAGRAPH = (
    "春天来了，小草从地下探出头来，柳树也发出了新芽。孩子们脱下厚厚的棉衣，跑到河边去放风筝，"
    "一直玩到太阳落山才回家。"
)


@pytest.mark.parametrize("width", [8, 12, 20, 35, 40])
def test_hard_wrapped_lines_are_joined_and_headings_are_not(width):
    wrapped = textwrap.fill(PARAGRAPH, width)
    text = unwrap(f"春天\n{wrapped}\n第二章 放风筝\n{wrapped}\n")
    assert text.replace("。\n", "。") == f"春天\n{PARAGRAPH}第二章 放风筝\n{PARAGRAPH}"


@pytest.mark.parametrize(
    "text",
    [
        "朝辞白帝彩云间\n千里江陵一日还\n两岸猿声啼不住\n轻舟已过万重山",
        "关于做好今年春季防火工作的通知\n请大家注意安全。",
        f"一个相当长的小标题在这里\n{PARAGRAPH}\n另一个很长的小标题在这里\n{PARAGRAPH}",
        "1. 打开电源，等待指示灯变成绿色\n2. 按下按钮，等待机器发出提示音\n3. 完成",
    ],
)
def test_verse_lists_and_long_headings_keep_their_lines(text):
    assert unwrap(text) == text


def test_a_heading_is_set_off_by_a_longer_pause_than_a_sentence(yiyang):
    def pause_s(text):
        syllables = yiyang("plan", text).plan()["syllables"]
        return syllables[2]["start"] - syllables[1]["end"]

    assert pause_s("春天\n花开了。") > pause_s("春天。花开了。") + 0.3


def test_english_words_keep_their_space_at_a_join():
    assert "machine learning" in unwrap("我们今天在课堂上，学习了 machine\nlearning 的基本方法。")


def test_plain_chapters_skip_a_table_of_contents_and_prose():
    text = "第一章 甲\n第二章 乙\n第一章 甲\n第三章写得最好，我很喜欢。\n第二章 乙\n完了。"
    assert chapters(Project(text))[1] == ["第二章", "乙", "完了。"]
    assert len(chapters(Project(text))) == 2


def test_markdown(tmp_path):
    path = tmp_path / "a.md"
    path.write_text(
        "---\ntitle: x\n---\n# 书\n## 甲\n**注意：**这是[链接](http://a.b)\n和![图](x.png)`代码`。\n\n"
        "- 一\n- 二\n\n## 乙\n| 名 | 数 |\n|---|---|\n| 猫 | 3 |\n"
    )
    assert chapters(open_document(path)) == [
        ["书", "甲", "注意：这是链接和代码。", "一", "二"],
        ["乙", "名", "数", "猫", "3"],
    ]


@given(scraps("\n", PARAGRAPH[:12], "。", " ", "word", "第一章"))
def test_unwrapping_changes_only_white_space(text):
    assert "".join(unwrap(text).split()) == "".join(text.split())


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.docx", b"text", "damaged DOCX"),
        ("a.pdf", b"%PDF-1.7", "damaged PDF"),
        ("a.docx", b"\xd0\xcf\x11\xe0\xa1", "old or locked Word"),
        ("a.doc", b"{\\rtf1", "is RTF"),
    ],
)
def test_a_foreign_file_is_named(tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(FileError, match=cause):
        open_document(tmp_path / name)


def test_another_programs_archive_is_named(tmp_path):
    with pytest.raises(FileError, match="another program's document"):
        open_document(write_zip(tmp_path / "a.odt", {"content.xml": "<a/>"}))


@pytest.mark.parametrize("star", ["*", "\\*"])
def test_markdown_keeps_its_breaths(tmp_path, star):
    project = opened(tmp_path / "a.md", f"我们{star}学校{star}举行，*很*好").project
    (sentence,) = read(project.text, is_parsed=project.is_parsed)
    assert [s.hanzi for s in sentence.syllables if s.break_level is Break.BREATH] == [*"们校行"]


@pytest.mark.parametrize("depth", [10, 60])
def test_deep_markdown_loses_nothing(tmp_path, depth):
    items = "".join(f"{'  ' * level}- 甲\n" for level in range(depth))
    text = opened(tmp_path / "a.md", f"{items}\n{'>' * 2 * depth} 乙\n\n丙").text
    assert "".join(filter(str.isalpha, text)) == "甲" * depth + "乙丙"


def test_a_page_about_ssml_is_text_with_chapters(tmp_path):
    page = "<h1>&lt;speak&gt;</h1>甲&lt;rt&gt;乙&lt;/rt&gt;<h1>丙</h1>丁"
    document = opened(tmp_path / "a.html", page)
    assert document.chapters == [["<speak>", "甲<rt>乙</rt>"], ["丙", "丁"]]
    assert "乙" in document.spoken


def test_code_in_markdown_is_named(tmp_path):
    document = opened(tmp_path / "a.md", "看\n\n```c\nint a;\n```\n")
    assert (document.text, document.warnings) == (
        "看",
        "a.md: left out blocks of code (1 in all): 'int a;'",
    )


@pytest.mark.parametrize("control", "\0\x01\x08\x12\x1b\x7f")
def test_a_control_character_is_silent(yiyang, tmp_path, control):
    (tmp_path / "a.txt").write_text(f"今天{control}天气好", "utf-8")
    outcome = yiyang("plan", "-f", "a.txt")
    assert (outcome.plan()["spoken"], outcome.err) == ("今天天气好", "")


def test_front_matter_with_spaces_at_its_line_ends(tmp_path):
    assert opened(tmp_path / "a.md", "---  \ntitle: x  \n---  \n你好").text == "你好"
