import textwrap
import zipfile
from contextlib import suppress
from pathlib import Path

import docx
import pytest
import soundfile
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from hypothesis import given
from hypothesis import strategies as st

from resources.errors import FileError, YiyangError
from tts_app.documents.chapters import chapter_spans
from tts_app.documents.markup import html_blocks
from tts_app.documents.opening import open_document
from tts_app.documents.subtitles import parse_subtitles
from tts_app.documents.wrapping import unwrap
from tts_app.project.content import Project

PARAGRAPH = (
    "春天来了，小草从地下探出头来，柳树也发出了新芽。孩子们脱下厚厚的棉衣，跑到河边去放风筝，"
    "一直玩到太阳落山才回家。"
)
SRT = (
    "1\n00:00:01,000 --> 00:00:04,000\n<i>你好，</i>\n世界。\n\n"
    "2\n00:00:05,000 --> 00:00:06,900\n今天我们一起去公园散步\n"
)


def chapters(project):
    return [project.text[start:end].split() for start, end in chapter_spans(project)]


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


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "utf-16"])
def test_html(tmp_path, encoding):
    page = (
        "<html><head><meta charset=gb2312><title>题</title><style>p{}</style><script>a<b</script>"
        "</head><nav><a>首页</a></nav><h1>标题</h1><p>第一\n段&amp;<b>粗</b><br>下一行"
        "<p><ruby>汉<rp>(<rt>hàn</ruby>字<!-- 注 --><img src='file:///etc/passwd'>"
    )
    (tmp_path / "a.html").write_text(page, encoding)
    assert open_document(tmp_path / "a.html").text == "标题\n第一段&粗\n下一行\n汉字"


def write_epub(path, **changes):
    files = {
        "META-INF/container.xml": '<c xmlns="urn:x"><rootfile full-path="O/p.opf"/></c>',
        "O/p.opf": '<package xmlns="urn:y"><item id="a" href="%E7%94%B2.xhtml"/>'
        '<item id="b" href="t/../b.xhtml"/><itemref idref="b"/><itemref idref="a"/></package>',
        "O/甲.xhtml": "<html><head><title/></head><body><h1>后</h1><p>完了。</p></body></html>",
        "O/b.xhtml": "<html><body><p>先</p><p>开始了。</p></body></html>",
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in (files | changes).items():
            zipped.writestr(name, content)
    return path


def test_epub_in_reading_order(tmp_path):
    assert chapters(open_document(write_epub(tmp_path / "a.epub"))) == [
        ["先", "开始了。"],
        ["后", "完了。"],
    ]


def test_an_epub_reads_no_other_file(tmp_path):
    (tmp_path / "secret").write_text("秘密")
    page = f'<!DOCTYPE html [<!ENTITY e SYSTEM "{tmp_path}/secret">]><p>好&e;</p>'
    assert "秘密" not in open_document(write_epub(tmp_path / "a.epub", **{"O/b.xhtml": page})).text
    package = f'<package><item id="a" href="{tmp_path}/secret"/><itemref idref="a"/></package>'
    with pytest.raises(FileError, match="damaged EPUB"):
        open_document(write_epub(tmp_path / "a.epub", **{"O/p.opf": package}))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"O/p.opf": "<package>"}, "damaged EPUB"),
        ({"META-INF/encryption.xml": '<e><CipherReference URI="O/b.xhtml"/></e>'}, "DRM"),
        ({"O/b.xhtml": " " * 50_000_001}, "limit of 50 MB"),
    ],
)
def test_a_bad_epub_is_refused_with_the_cause(tmp_path, changes, cause):
    with pytest.raises(FileError, match=cause):
        open_document(write_epub(tmp_path / "a.epub", **changes))


def test_docx_with_tables_and_tracked_changes(tmp_path):
    document = docx.Document()
    document.add_heading("甲", 1)
    paragraph = document.add_paragraph("他")
    for change in (
        "<w:del {}><w:r><w:delText>走</w:delText></w:r></w:del>",
        "<w:ins {}><w:r><w:t>来了。</w:t></w:r></w:ins>",
    ):
        paragraph._p.append(parse_xml(change.format(nsdecls("w"))))
    document.add_heading("乙", 1)
    document.add_table(1, 1).cell(0, 0).text = "表格"
    document.save(tmp_path / "a.docx")
    assert chapters(open_document(tmp_path / "a.docx")) == [["甲", "他来了。"], ["乙", "表格"]]


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [("a.docx", b"text", "damaged DOCX"), ("a.pdf", b"%PDF-1.7", "is a PDF")],
)
def test_a_foreign_file_is_named(tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(FileError, match=cause):
        open_document(tmp_path / name)


def test_each_cue_is_spoken_at_its_time_and_fitted(yiyang):
    Path("a.srt").write_text(SRT)
    outcome = yiyang("plan", "-f", "a.srt")
    plan, syllables = outcome.plan(), outcome.plan()["syllables"]
    assert (plan["text"], outcome.err) == ("你好，世界。\n今天我们一起去公园散步\n", "")
    assert 1 <= syllables[0]["start"] < 1.06 and syllables[3]["end"] < 4
    assert 5 <= syllables[4]["start"] < 5.06 and 6.6 < syllables[-1]["end"] <= 6.9
    yiyang("say", "-f", "a.srt", "-o", "a.wav")
    samples, rate = soundfile.read("a.wav")
    assert len(samples) == round(plan["duration"] * rate)
    assert not samples[4 * rate : 5 * rate].any() and samples[5 * rate : 6 * rate].std() > 0.01


def test_a_cue_that_cannot_fit_warns_and_loses_no_word(yiyang):
    Path("a.srt").write_text(
        SRT.replace("06,900", "05,300") + "\n3\n00:00:05,400 --> 00:00:09,000\n好\n"
    )
    outcome = yiyang("plan", "-f", "a.srt")
    *_, overlong, last = outcome.plan()["syllables"]
    assert "the cue at 00:05 ends" in outcome.err and outcome.err.count("\n") == 1
    assert len(outcome.plan()["syllables"]) == 16 and overlong["end"] <= last["start"]


@pytest.mark.parametrize(
    ("times", "cause"),
    [
        ("00:00:09,000 --> 00:00:06,900", "ends before it starts"),
        ("00:00:05,000 --> soon", "bad times"),
        ("00:00:05,000 --> 99:00:00,000", "limit of 24 hours"),
    ],
)
def test_bad_cue_times_get_their_line(times, cause):
    with pytest.raises(FileError, match=f"line 7: .*{cause}"):
        parse_subtitles(SRT.replace("00:00:05,000 --> 00:00:06,900", times), "a.srt")


HUGE_REFERENCE = "&#" + "9" * 5000


def scraps(*pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=3), max_size=30).map("".join)


@given(
    scraps(
        "1\n",
        "00:00:01,000",
        " --> ",
        "01:02.5",
        "\n",
        "好",
        "<i>",
        "WEBVTT",
        "&#0;",
        HUGE_REFERENCE,
        SRT,
    )
)
def test_any_subtitles_parse_or_are_refused(source):
    with suppress(YiyangError):
        project = parse_subtitles(source, "a.srt")
        assert "".join(project.text[slice(*cue.span)] for cue in project.cues) == project.text


@given(
    scraps(
        "<p>",
        "</",
        "<![",
        "<!--",
        ">",
        "<script>",
        "<h1",
        "&#",
        HUGE_REFERENCE,
        "好",
        "<![CDATA[",
        "\n",
    )
)
def test_any_html_gives_single_lines(source):
    assert all(block.text and "\n" not in block.text for block in html_blocks(source))


@given(scraps("\n", PARAGRAPH[:12], "。", " ", "word", "第一章"))
def test_unwrapping_changes_only_white_space(text):
    assert "".join(unwrap(text).split()) == "".join(text.split())
