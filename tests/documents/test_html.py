import pytest
from hypothesis import given

from tests.documents.making import HUGE_REFERENCE, opened, scraps
from tts_app.documents.readers import open_document
from tts_app.documents.text.omissions import Omissions
from tts_app.documents.web.pages import html_blocks


@pytest.fixture
def page(tmp_path):
    return lambda source: opened(tmp_path / "a.html", source)


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "utf-16"])
def test_html(tmp_path, encoding):
    page = (
        "<html><head><meta charset=gb2312><title>题</title><style>p{}</style><script>a<b</script>"
        "</head><nav><a>首页</a></nav><h1>标题</h1><p>第一\n段&amp;<b>粗</b><br>下一行"
        "<p><ruby>汉<rp>(<rt>hàn</ruby>字<!-- 注 --><img src='file:///etc/passwd'>"
    )
    (tmp_path / "a.html").write_text(page, encoding)
    assert open_document(tmp_path / "a.html").text == "标题\n第一段&粗\n下一行\n汉字"


@given(
    scraps(
        "<p>",
        "</",
        "<![",
        "<!--",
        ">",
        "<script>",
        "<h1",
        "<ruby>",
        "<rt>",
        "<sup>",
        "<math>",
        "&#",
        HUGE_REFERENCE,
        "好",
        "<![CDATA[",
        "\n",
    )
)
def test_any_html_gives_single_lines(source):
    assert all(block.text and "\n" not in block.text for block in html_blocks(source, Omissions()))


@pytest.mark.parametrize(
    "mark",
    [
        '<a epub:type="noteref" href="#n">2</a>',
        '<a role="doc-noteref" href="notes.xhtml#n">2</a>',
        '<sup><a href="#n">2</a></sup>',
        '<a href="#n"><sup>2</sup></a>',
        '<a href="#fn2">2</a>',
        '<a href="#n">[2]</a>',
        '<sup>[<a href="#n">2</a>]</sup>',
        '<sup><a href="#m">2</a>,<a href="#n">3</a></sup>',
        "<sup>[2]</sup>",
        '<sup class="reference"><a href="#cite_note-2"><span>[</span>2<span>]</span></a></sup>',
        '<a href="#_ftn2" name="_ftnref2"><span class=MsoFootnoteReference>'
        "<![if !supportFootnotes]>[2]<![endif]></span></a>",
        '<a class="duokan-footnote" href="#n"><img alt="注" src="n.png"/></a>',
        '<style>.calibre7 {vertical-align: super}</style><a class="calibre7" href="#n">2</a>',
        '<span epub:type="pagebreak" title="23">23</span>',
        '<span role="doc-pagebreak" aria-label="23"/>',
        '<span class="pagenum"><a id="Page_23">[Pg 23]</a></span>',
    ],
)
def test_marks_of_notes_and_page_numbers_are_silent(page, mark):
    assert page(f"<p>共20{mark}页</p>") == (page("共20页").project, "")


@pytest.mark.parametrize(
    ("source", "spoken"),
    [
        ("约10<sup>3</sup>个", "约十的三次方个"),
        ("10<sup>−3</sup>", "十的负三次方"),
        ('10<span style="vertical-align:super">3</span>', "十的三次方"),
        ("2<sup><i>n</i>+1</sup>", "二的n加一次方"),
        ("5m<sup>2</sup>和6厘米<sup>3</sup>", "五平方米和六立方厘米"),
        ("<sup>1</sup>/<sub>2</sub>", "二分之一"),
        ("11<sub>2</sub>", "十一 二"),
        ('见第<a href="#part3">3</a>章', "见第三章"),
        ('<p class="pagebreak">新的一页</p>', "新的一页"),
        (
            "<math><mfrac><mn>1</mn><mn>2</mn></mfrac><msup><mi>x</mi><mn>2</mn></msup></math>",
            "二分之一x的平方",
        ),
        (
            '即<span style="display: none;"><math><semantics><mi>E</mi><annotation '
            'encoding="application/x-tex">{\\displaystyle E=c^{2}}</annotation></semantics></math>'
            '</span><img aria-hidden="true" alt="E=c^{2}">',
            "即E等于c的平方",
        ),
        ("今天<![CDATA[天气<好]]>啊", "今天天气<好啊"),
        ('他叫王<img alt="喆" src="a.png">', "他叫王喆"),
    ],
)
def test_what_is_meant_is_said(page, source, spoken):
    document = page(source)
    assert (document.spoken, document.warnings) == (spoken, "")


@pytest.mark.parametrize(
    ("source", "warning"),
    [
        ("甲<sup>12</sup>乙", "look like marks of notes (1 in all): '甲[12]'"),
        (
            '甲<img src="rare.png">乙',
            "pictures inside sentences, after these words (1 in all): '甲'",
        ),
        (
            "<ruby>甲<rt>こう</rt></ruby>乙",
            "phonetic guides that give no reading (1 in all): '甲 こう'",
        ),
        ("甲<span hidden>丙</span>乙", "hidden text (1 in all): '丙'"),
        (
            '甲<div style="DISPLAY: none"><div>丙</div><p>丁</div>乙',
            "hidden text (1 in all): '丙丁'",
        ),
        (
            "<style>/* a */ b, i.x { visibility:hidden }</style>甲<i class='y x'>丙</i>乙",
            "hidden text",
        ),
        ("<p hidden>丙<p>甲乙", "hidden text"),
        (
            '甲乙<aside epub:type="footnote"><p>丙</p></aside>',
            "footnotes and endnotes (1 in all): '丙'",
        ),
        (
            '甲乙<ol class="references"><li>丙<li>丁</ol>',
            "footnotes and endnotes (2 in all): '丙', '丁'",
        ),
        ("甲乙<div style='mso-element:footnote' id=ftn1><p>丙</div>", "footnotes"),
        ('<p>甲<a id="r" href="#n">[1]</a>乙<p><a id="n" href="#r">[1]</a>丙', "footnotes"),
    ],
)
def test_what_is_left_out_is_named(page, source, warning):
    document = page(source)
    assert document.text == "甲乙" and warning in document.warnings


@pytest.mark.parametrize(
    "source",
    [
        "<style>@media print { .a {display:none} }</style>甲<b class=a>乙</b>",
        "<style>.tab {display:none} .tab.on {display:block}</style>甲<b class='tab on'>乙</b>",
        '<div id="js_content" style="visibility: hidden;">甲乙</div>',
        '<body class="search noprint">甲乙',
        "甲<![[]>乙",
        "<font>" * 1000 + "甲乙",
        '甲乙<span class="mw-editsection">[<a href="/w">编辑</a>]</span>'
        '<div role="navigation">丙</div>',
    ],
    ids=lambda source: source[:30],
)
def test_what_a_browser_shows_of_the_article_is_read(page, source):
    assert page(source) == (page("甲乙").project, "")


@pytest.mark.parametrize(
    ("source", "text", "readings"),
    [
        ("<ruby>单<rp>(<rt>shàn<rp>)</ruby>说", "单{shàn}说", "shan4 shuo1"),
        ("<ruby>乐<rt>yuè</rt>乐<rt>le</rt></ruby>", "乐{yuè}乐{le5}", "yue4 le5"),
        ("<ruby><rb>单<rb>老<rt>shan4<rt>lao3</ruby>", "单{shàn}老", "shan4 lao3"),
        ("<ruby>老单<rt>Lǎoshàn</rt></ruby>", "老单{shàn}", "lao3 shan4"),
        ("<ruby>單<rt>ㄕㄢˋ</rt></ruby>", "單{shàn}", "shan4"),
        ("<ruby>花儿<rt>huār</rt></ruby>", "花儿{huār}", "huar1"),
        ("<ruby>行长<rt>xing chang</rt></ruby>", "行{xíng}长{cháng}", "xing2 chang2"),
        ("<ruby>GIF<rt>jī fú</rt></ruby>", "GIF{jī fú}", "ji1 fu2"),
    ],
)
def test_ruby_sets_the_reading(page, source, text, readings):
    document = page(source)
    assert (document.text, document.readings, document.warnings) == (text, readings, "")


@pytest.mark.parametrize("tag", ["pre", 'div style="white-space: pre-wrap"'])
def test_code_keeps_its_line_ends(tmp_path, tag):
    page = f"<{tag}><code>cd <b>src</b>\nmake\n</code>ls</{tag.split()[0]}><p>春\n天</p>"
    assert opened(tmp_path / "a.html", page).text == "cd src\nmake\nls\n春天"
