"""Word lists in files, through the command line."""

import io
from pathlib import Path

import lxml.html
import openpyxl
import pypdf
import pytest

import tts_app
from tts_app import Settings

ROWS = [
    ("Meaning", "Pinyin", "Word"),
    ("apple, red", "píngguǒ", "苹果"),
    ("to return", "huan", "还"),
]
LESSON = "第五课 水果\n你要什么？\n\n1. 苹果 píngguǒ n. <i>apple 我吃苹果。\n2. 女儿"


def workbook(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.create_sheet("About").append(["Exported on Monday"])
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.csv", 'Meaning,Pinyin,Word\r\n"apple, red",píngguǒ,苹果\r\nto return,huan,还'.encode()),
        ("gbk.csv", "苹果;píngguǒ;apple, red\n还;huán;to return\n;;\n".encode("gbk")),
        ("a.tsv", "\n".join(map("\t".join, ROWS)).encode("utf-16")),
        ("a.xlsx", workbook([("Lesson 3",), (), *ROWS])),
        (
            "pleco.txt",
            "//HSK\n苹果[蘋果]\tping2guo3\tapple, red\n还[還]\thuan2\tto return".encode(),
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_table_needs_no_flag(yiyang, name, data):
    Path(name).write_bytes(data)
    printed = yiyang("plan", "-f", name, "--say-meanings").plan()
    assert printed["spoken"].split() == ["苹果", "apple,", "red", "还", "to", "return"]
    assert [s["pinyin"] for s in printed["syllables"] if s["hanzi"] == "还"] == ["huan2"]


@pytest.mark.parametrize("with_html", [False, True])
def test_what_anki_exports_as_text_is_a_list(yiyang, with_html):
    from anki.collection import Collection

    anki = Collection(str(Path("collection.anki2").absolute()))
    for front, back in (
        ("苹果", "píngguǒ<br>apple [sound:a.mp3]"),
        ("<b>还</b>", "huán to return"),
    ):
        note = anki.new_note(anki.models.by_name("Basic"))
        note.fields, note.tags = [front, back], ["第一课"]
        anki.add_note(note, 1)
    with_all = dict.fromkeys(("with_tags", "with_deck", "with_notetype", "with_guid"), True)
    anki.export_note_csv(
        out_path=str(Path("a.txt").absolute()), limit=None, with_html=with_html, **with_all
    )
    anki.close()
    spoken = yiyang("plan", "-f", "a.txt", "--say-meanings").plan()["spoken"]
    assert spoken.split() == ["苹果", "apple", "还", "to", "return"]


def test_a_column_that_is_left_out_and_a_damaged_workbook_are_named(yiyang):
    Path("a.csv").write_text("Word,Pinyin,Homework\n苹果,píngguǒ,Monday", "utf-8")
    assert "Homework" in yiyang("plan", "-f", "a.csv").err
    Path("a.xlsx").write_bytes(workbook(ROWS))
    assert "About" in yiyang("plan", "-f", "a.xlsx").err
    Path("a.xlsx").write_bytes(workbook(ROWS)[:-200])
    assert "a.xlsx" in yiyang("plan", "-f", "a.xlsx").refusal()
    assert "--words" in yiyang("plan", "苹果 apple", "--say-meanings").err


def test_each_entry_is_a_file_with_the_reading_that_its_header_points_to(yiyang):
    text = "Word\tOld pinyin?!\tPinyin\n还\thái\thuán\n\n香蕉\t\t"
    assert yiyang("say", text, "--lines", "--name", "text", "-o", "w").code == 0
    assert {path.name for path in Path("w").iterdir()} == {"还.wav", "香蕉.wav"}
    text = "Word\tBefore\tPinyin\n还\thái\thuán"
    assert yiyang("plan", text, "--lines").plan()["syllables"][0]["pinyin"] == "huan2"


def test_a_project_keeps_that_it_is_a_list(tmp_path):
    project = tts_app.Project(LESSON, Settings(words=True, say_meanings=True))
    tts_app.save_project(project, tmp_path / "a.yiyang")
    assert tts_app.load_project(tmp_path / "a.yiyang") == project


def test_a_handout_has_a_title_a_table_and_a_dictation_sheet_with_its_key(qapp, tmp_path):
    for name in ("h.html", "h.pdf"):
        tts_app.export(LESSON, tmp_path / name, Settings(words=True))
    page = lxml.html.parse(tmp_path / "h.html")
    assert page.findtext(".//title") == page.findtext(".//h1") == "第五课 水果"
    words, sheet, key = ([[c.text_content() for c in r[1:]] for r in t] for t in page.iter("table"))
    assert words == [["苹果", "píngguǒ", "n. <i>apple我吃苹果。"], ["女儿", "nǚ'ér", "daughter"]]
    assert sheet == [[""], [""]] and key == [row[:2] for row in words]
    assert {button.get("value") for button in page.iter("button")} == set(page.xpath("//audio/@id"))
    lesson, sheet, key = (p.extract_text() for p in pypdf.PdfReader(tmp_path / "h.pdf").pages)
    assert all(words in lesson for words in ("第", "shénme", "<i>apple", "daughter"))
    assert "苹" not in sheet and "píngguǒ" in key and key.split()[-1] == "3"
