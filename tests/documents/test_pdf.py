import textwrap

import pytest
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, StreamObject, TextStringObject

import tts_app
from resources.errors import FileError
from tests.documents.making import opened

PROSE = "春天来了，小草从地下探出头来，柳树也发出了新芽，孩子们跑到河边去放风筝，" * 5 + "真高兴。"
PICTURE = "a picture"


def pdf_object(**entries):
    def converted(value):
        return NameObject(f"/{value}") if isinstance(value, str) else value

    return DictionaryObject({NameObject(f"/{key}"): converted(v) for key, v in entries.items()})


def write_pdf(path, *pages, encoding="UniGB-UCS2-H", ordering="", finish=lambda writer: None):
    """Each page is a list of (text, x, y, size), or PICTURE."""
    writer = PdfWriter()
    glyphs = ArrayObject([pdf_object(Subtype="CIDFontType0", BaseFont="STSong-Light")])
    if ordering:
        system = {"Registry": TextStringObject("Adobe"), "Ordering": TextStringObject(ordering)}
        glyphs[0].update(pdf_object(CIDSystemInfo=pdf_object(**system)))
    font = pdf_object(
        Subtype="Type0", BaseFont="STSong-Light", Encoding=encoding, DescendantFonts=glyphs
    )
    for pieces in pages:
        page = writer.add_blank_page(595, 842)
        page.update(pdf_object(Resources=pdf_object(Font=pdf_object(F=font))))
        stream = StreamObject()
        stream.set_data(
            b"BI /W 1 /H 1 /BPC 8 /CS /G ID x EI"
            if pieces == PICTURE
            else "".join(
                f"BT /F {size} Tf {x} {y} Td <{text.encode('utf-16-be').hex()}> Tj ET\n"
                for text, x, y, size in pieces
            ).encode()
        )
        page.replace_contents(stream)
    finish(writer)
    writer.write(path)
    return path


def column(lines, x=72):
    return [(line, x, 700 - 18 * row, 12) for row, line in enumerate(lines)]


def test_a_paragraph_runs_on_past_page_numbers_and_running_heads(tmp_path):
    lines = textwrap.wrap(PROSE, 37)
    pages = [
        [("语文课本", 72, 800, 9), *column(part), (f"- {number} -", 290, 40, 9)]
        for number, part in enumerate((["春天", *lines[:2]], lines[2:]), 1)
    ]
    document = opened(write_pdf(tmp_path / "a.pdf", *pages))
    assert document.text == f"春天\n{PROSE}"
    assert (
        document.warnings == "a.pdf: left out running heads and watermarks (2 in all): '语文课本'"
    )


def test_two_columns_are_read_in_turn(tmp_path):
    lines = textwrap.wrap(PROSE, 17)
    assert (
        opened(write_pdf(tmp_path / "a.pdf", column(lines[:6]) + column(lines[6:], 310))).text
        == PROSE
    )


def test_verse_keeps_its_lines(tmp_path):
    lines = ["朝辞白帝彩云间，", "千里江陵一日还。", "两岸猿声啼不住，", "轻舟已过万重山。"] * 2
    assert opened(write_pdf(tmp_path / "a.pdf", column(lines))).text.split() == lines


def test_vertical_writing(tmp_path):
    page = [(c, 500 - 20 * (i // 40), 760 - 13 * (i % 40), 12) for i, c in enumerate(PROSE)]
    assert opened(write_pdf(tmp_path / "a.pdf", page)).text == PROSE


def test_powers_and_footnotes(tmp_path):
    page = [
        *[("共20", 72, 700, 12), ("2", 96, 705, 7), ("页，约10", 100, 700, 12)],
        *[("3", 148, 705, 7), ("个字。", 152, 700, 12), ("2 注文。", 72, 90, 9)],
    ]
    document = opened(write_pdf(tmp_path / "a.pdf", page))
    assert document.text == "共20页，约10³个字。" and "(1 in all): '2 注文。'" in document.warnings


def test_bookmarks_start_chapters(tmp_path):
    def mark(writer):
        for title in "春夏":
            writer.add_outline_item(title=title, page_number=0)

    path = write_pdf(tmp_path / "a.pdf", column(["春", "暖。", "夏", "热。"]), finish=mark)
    assert opened(path).chapters == [["春", "暖。"], ["夏", "热。"]]


def test_a_handout_reads_back_with_its_pinyin(qapp, tmp_path):
    tts_app.export("单{shan4}说好。", tmp_path / "课.pdf")
    document = opened(tmp_path / "课.pdf")
    assert (document.spoken, document.readings) == ("课 单说好。", "ke4 shan4 shuo1 hao3")


def test_a_scanned_page_among_others_is_named(tmp_path):
    document = opened(write_pdf(tmp_path / "a.pdf", column(["你好。"]), PICTURE))
    assert document.text == "你好。" and "only pictures (1 in all): '2'" in document.warnings


@pytest.mark.parametrize(
    ("page", "options", "cause"),
    [
        (PICTURE, {}, r"as a scan has none.*OCR"),
        (column(["你好"]), {"encoding": "Identity-H"}, "no text that can be copied"),
        (column(["你好"]), {"finish": lambda writer: writer.encrypt("secret")}, "password"),
    ],
)
def test_a_pdf_without_text_to_read_is_refused(tmp_path, page, options, cause):
    with pytest.raises(FileError, match=cause):
        opened(write_pdf(tmp_path / "a.pdf", page, **options))


def test_a_font_that_only_names_its_collection_is_read_as_xelatex_sets_it(tmp_path):
    numbers_in_adobe_gb1 = chr(4559) + chr(1875)
    page = column([numbers_in_adobe_gb1])
    path = write_pdf(tmp_path / "a.pdf", page, encoding="Identity-H", ordering="GB1")
    assert opened(path).text == "中国"


def test_bold_that_is_printed_over_itself_is_read_once(tmp_path):
    again = [("日期", 72.2, 700, 12), ("：", 96.2, 700.2, 12), ("3月月报", 108.2, 699.8, 12)]
    page = [("日期：3月月报", 72, 700, 12), *again, ("日期：3月月报", 72, 700.3, 12)]
    document = opened(write_pdf(tmp_path / "a.pdf", page))
    assert (document.text, document.warnings) == ("日期：3月月报", "")


def test_tables_and_formulas_are_named_and_a_list_is_not(tmp_path):
    cells = [["城市", "人口", "面积"], ["北京", "12", "34"]]
    table = [
        (cell, 72 + 90 * x, 600 - 18 * y, 12)
        for y, row in enumerate(cells)
        for x, cell in enumerate(row)
    ]
    listed = [*column(["1.", "2.", "3."]), *column(["春天。", "夏天。", "秋天。"], 110)]
    listed.sort(key=lambda piece: -piece[2])
    assert not opened(write_pdf(tmp_path / "a.pdf", listed)).warnings
    document = opened(write_pdf(tmp_path / "a.pdf", [*table, ("∑∫√x", 72, 500, 12)]))
    assert "12 34" in document.text
    assert "tables" in document.warnings and "城市" in document.warnings
    assert "formulas" in document.warnings and "∑∫√x" in document.warnings


def test_a_word_that_is_broken_at_a_line_end_is_mended(tmp_path):
    lines = ["the " * 12 + "synthe-", "sis " + "of " * 14 + "well-", "known tones."]
    text = opened(write_pdf(tmp_path / "a.pdf", column(lines))).text
    assert "synthesis" in text and "well-known" in text
