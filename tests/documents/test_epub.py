import pytest

from resources.errors import FileError
from tests.documents.making import chapters, opened, write_zip
from tts_app.documents.readers import open_document


def write_epub(path, **changes):
    files = {
        "META-INF/container.xml": '<c xmlns="urn:x"><rootfile full-path="O/p.opf"/></c>',
        "O/p.opf": '<package xmlns="urn:y"><item id="a" href="%E7%94%B2.xhtml"/>'
        '<item id="b" href="t/../b.xhtml"/><itemref idref="b"/><itemref idref="a"/></package>',
        "O/甲.xhtml": "<html><head><title/></head><body><h1>后</h1><p>完了。</p></body></html>",
        "O/b.xhtml": "<html><body><p>先</p><p>开始了。</p></body></html>",
    }
    return write_zip(path, files | changes)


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


def book(tmp_path, pages, others=None):
    """`pages` are in reading order; `others` are only in the manifest."""
    files = pages | (others or {})
    items = "".join(
        f'<item id="{name}" href="{name}" properties="{name.partition(".")[0]}"/>' for name in files
    )
    spine = "".join(f'<itemref idref="{name}"/>' for name in pages)
    members = {f"O/{name}": content for name, content in files.items()}
    package = {"O/p.opf": f"<package>{items}{spine}</package>"}
    return opened(write_epub(tmp_path / "a.epub", **members, **package))


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "big5"])
def test_chinese_names_without_the_flag_for_utf8(tmp_path, encoding):
    name = "甲".encode(encoding)
    stand_in = "#" * len(name)
    path = write_epub(tmp_path / "a.epub", **{"O/甲.xhtml": None, f"O/{stand_in}.xhtml": "完了。"})
    path.write_bytes(path.read_bytes().replace(f"O/{stand_in}.".encode(), b"O/" + name + b"."))
    assert opened(path).text == "先\n开始了。\n完了。"


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"O/甲.xhtml": None}, "missing or damaged (1 in all): '甲.xhtml'"),
        ({"O/甲.xhtml": bytes(range(256))}, "missing or damaged (1 in all): '甲.xhtml'"),
        ({"O/甲.xhtml": '<img src="scan.png"/>'}, "only pictures (1 in all): '甲.xhtml'"),
        (
            {
                "O/p.opf": '<p><t>A & B</t><item id="b" href="B.XHTML"/>'
                '<itemref idref="gone"/><itemref idref="b"/></p>'
            },
            "missing or damaged (1 in all): 'gone'",
        ),
    ],
)
def test_the_rest_of_a_flawed_book_is_read(tmp_path, changes, warning):
    document = opened(write_epub(tmp_path / "a.epub", **changes))
    assert document.text == "先\n开始了。" and warning in document.warnings


def test_a_book_is_known_without_its_container_or_its_suffix(tmp_path):
    path = write_epub(tmp_path / "a.zip", **{"META-INF/container.xml": None})
    assert opened(path).text.startswith("先")


def test_headings_part_the_chapters_of_a_page(tmp_path):
    page = "".join(f"<h2>{title}</h2><p>好。</p>" for title in "春夏秋冬")
    document = book(tmp_path, {"cover.html": "<h1>四季</h1>", "all.html": page})
    assert [chapter[-2] for chapter in document.chapters] == list("春夏秋冬")


@pytest.mark.parametrize(
    "contents",
    [
        {
            "toc.ncx": '<ncx><navPoint><content src="a.html"/><navPoint><content src="a.html#s"/>'
            '</navPoint></navPoint><navPoint><content src="a.html#x"/></navPoint>'
            '<navPoint><content src="c.html"/></navPoint></ncx>'
        },
        {
            "nav.xhtml": '<nav epub:type="toc"><ol><li><a href="a.html">春</a><ol><li>'
            '<a href="a.html#s">'
            '</a></ol><li><a href="a.html#x">夏</a><li><a href="c.html">秋</a></ol></nav>'
        },
    ],
)
def test_the_table_of_contents_parts_the_chapters(tmp_path, contents):
    pages = {
        "a.html": '<p>春<p>暖。<p id="s">早春<p>冷。<a id="x"/><p>夏<p>热。',
        "b.html": "<p>很热。<p>太热。",
        "c.html": "<p>秋<p>凉。",
    }
    assert [chapter[0] for chapter in book(tmp_path, pages, contents).chapters] == list("春夏秋")


def test_style_sheets_and_notes_on_other_pages(tmp_path):
    pages = {
        "a.html": '<link rel="stylesheet" href="s.css"/>'
        '<p>共20<a class="c1" href="n.html#1">1</a>页'
        '<span class="c2">藏</span>',
        "b.html": '<p id="1">1月到了',
        "n.html": '<p id="1">1 注文',
    }
    document = book(tmp_path, pages, {"s.css": ".c1 {vertical-align: super} .c2 {display: none}"})
    assert document.text == "共20页\n1月到了" and "'1 注文'" in document.warnings
