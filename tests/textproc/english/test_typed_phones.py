"""English readings that the user gives: in braces, a gloss, SSML or the dictionary."""

from pathlib import Path

import pytest

from textproc.dictionary.file import load_dictionary, parse_dictionary, update_dictionary
from textproc.english.typed_phones import parse_phones
from textproc.reader import read

DATA = Path(__file__).parents[1] / "data"


def said(text, **options):
    syllables = (s for sentence in read(text, **options) for s in sentence.syllables)
    return " ".join("-".join(s.phones) or s.lexical for s in syllables)


@pytest.mark.parametrize(
    ("text", "phones"),
    [
        ("JH IH1 F", "JH IH1 F"),
        ("T AX M EY T OW", "T AH0 M EY1 T OW0"),
        ("/dʒɪf/", "JH IH1 F"),
        ("/təˈmeɪt̬oʊ/", "T AH0 M EY1 T OW0"),
        ("/təˈmɑːtəʊ/", "T AH0 M AA1 T OW0"),
        ("/ˈwɔːtə(r)/", "W AO1 T ER0"),
        ("/ˈæpl/", "AE1 P AH0 L"),
        ("/ˌʌndəˈstænd/", "AH2 N D AH0 S T AE1 N D"),
        ("/heə/", "HH EH1 R"),
        ("/bɜːd/", "B ER1 D"),
    ],
)
def test_phones_are_parsed(text, phones):
    assert parse_phones(text) == tuple(phones.split())


@pytest.mark.parametrize("text", ["", "//", "ER2", "ni3", "jh ih1 f", "JH1", "IH3", "/ʂɨ˥/", "GIF"])
def test_what_is_not_phones(text):
    assert parse_phones(text) is None


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("GIF{JH IH1 F}图", "JH-IH1-F tu2"),
        ("GIF{/dʒɪf/}", "JH-IH1-F"),
        ("GIF{ER2}", "er2"),
        ("x{N}", "EH1-K-S EH1-N"),
        ("tomato /təˈmɑːtəʊ/ 好", "T-AH0 M-AA1 T-OW0 hao3"),
        ("ice cream [ˌaɪs ˈkriːm]", "AY2 S-K-R-IY1-M"),
        ("bed /bed/", "B-EH1-D"),
        ("see /bin/", "S-IY1 B-IH1-N"),
        ("读/ˈæpəl/", "du2 AE1 P-AH0-L"),
        ("苹果（apple）", "ping2 guo3 AE1 P-AH0-L"),
        ('<speak><phoneme alphabet="ipa" ph="dʒɪf">GIF</phoneme></speak>', "JH-IH1-F"),
        ('<speak><phoneme alphabet="x-arpabet" ph="jh ih1 f">GIF</phoneme></speak>', "JH-IH1-F"),
        ('<speak><phoneme ph="JH IH F">GIF</phoneme></speak>', "JH-IH1-F"),
    ],
)
def test_markup(text, wanted):
    assert said(text) == wanted


def test_braces_are_not_shown():
    (sentence,) = read("看GIF{JH IH1 F}图")
    assert sentence.shown(*sentence.span) == "看GIF图"


def test_an_english_reading_takes_the_mandarin_accent():
    assert said("GIF{JH IH1 F}", english="mandarin") == "ji4 fu5"


def test_a_version_2_file_works():
    dictionary = load_dictionary(DATA / "dictionary-v2.txt")
    assert said("GIF，tomato，SQL", dictionary=dictionary) == "JH-IH1-F T-AH0 M-AA1 T-OW0 xi1 kou3"


def test_a_line_with_the_pinyin_first_keeps_its_meaning():
    assert parse_dictionary("a1\tAH", "words").entries == {"AH": ("a1",)}


@pytest.mark.parametrize("header", ["", "# yiyang-dictionary 1\n"])
def test_a_file_is_version_2_only_while_it_holds_english(tmp_path, header):
    path = tmp_path / "words.txt"
    path.write_text(header + "银行 yin2 hang2\n", "utf-8")
    update_dictionary(path, {"GIF": ["/dʒɪf/"]})
    update_dictionary(path, {"行": ["xing2"]})
    assert path.read_text("utf-8").startswith("# yiyang-dictionary 2\n银行")
    assert load_dictionary(path).entries["GIF"] == ("/dʒɪf/",)
    update_dictionary(path, {"GIF": None})
    assert path.read_text("utf-8") == "# yiyang-dictionary 1\n银行 yin2 hang2\n行\txing2\n"
