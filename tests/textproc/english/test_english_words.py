"""English words, letters and names in a Chinese sentence."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from textproc.english.letter_to_sound import letter_to_sound
from textproc.english.lexicon import cmu_phones, own_syllables, own_words
from textproc.english.phones import PHONES, bare, phones_of
from textproc.english.words import SHORT_WORDS, word_syllables
from textproc.reader import read
from textproc.sentence import Break, Override


def syllables(text, **options):
    return [s for sentence in read(text, **options) for s in sentence.syllables]


def words(text):
    return text.split()


def said(text, **options):
    """Phones or pinyin, with a dot between the syllables of a word and a space between words."""
    return "".join(
        ("." if s.word_position else " ") + ("-".join(s.phones) or s.pinyin)
        for s in syllables(text, **options)
    ).strip()


def test_the_mandarin_accent_keeps_the_syllables_that_saved_edits_hang_on():
    lines = (
        (Path(__file__).parents[1] / "data" / "mandarin-accent.tsv").read_text("utf-8").splitlines()
    )
    for text, wanted in (line.split("\t") for line in lines[1:]):
        found = syllables(text, english="mandarin")
        assert " ".join(f"{s.span[0]}-{s.span[1]}.{s.part}:{s.lexical}" for s in found) == wanted
        assert not any(s.phones for s in found)


@pytest.mark.parametrize(
    ("text", "phones"),
    [
        ("string", "S-T-R-IH1-NG"),
        ("baseball", "B-EY1-S.B-AO2-L"),
        ("GitHub", "G-IH1-T.HH-AH2-B"),
        ("nginx", "EH2-N.JH-AH0-N.EH1-K-S"),
        ("Node.js", "N-OW2-D.JH-EY2.EH1-S"),
        (".NET", "D-AA2-T.N-EH1-T"),
        ("Wi-Fi", "W-AY1.F-AY2"),
        ("PowerPoint", "P-AW1.ER0.P-OY2-N-T"),
        ("tokenizer", "T-OW1.K-AH0.N-AY2.Z-ER0"),
        ("webhooks", "W-EH1-B.HH-UH2-K-S"),
        ("downsample", "D-AW1-N.S-AE2-M.P-AH0-L"),
        ("blorf", "B-L-AO1-R-F"),
        ("café", "K-AH0.F-EY1"),
        ("O’Brien", "OW0.B-R-AY1.IH0-N"),
        ("CUDA", "K-UW1.D-AH0"),
        ("CPU", "S-IY2.P-IY2.Y-UW1"),
        ("CPUs", "S-IY2.P-IY2.Y-UW1-Z"),
        ("PDF's", "P-IY2.D-IY2.EH1-F-S"),
        ("App", "AE1-P"),
        ("A股", "EY1 gu3"),
        ("3D", "san1 D-IY1"),
        ("$W$", "D-AH1.B-AH0-L.Y-UW0"),
        ('<speak><say-as interpret-as="characters">go</say-as></speak>', "JH-IY1 OW1"),
        ("Shhh", "SH"),
        ("hmm", "HH-M"),
        ("psst", "P-S-T"),
        ("sooo goood", "S-OW1 G-UH1-D"),
    ],
)
def test_phones(text, phones):
    assert said(text) == phones


@pytest.mark.parametrize("word", words("JSON END NASA STOP UNESCO BERT SOTA PRO vim"))
def test_words_that_are_not_spelled(word):
    assert {s.hanzi for s in syllables(f"用{word}")[1:]} == {word}


@pytest.mark.parametrize(
    "word", words("USB API CEO IT US UN AI APP OK PPT QQ WHO MS HDMI AIGC ssh api vs")
)
def test_words_that_are_spelled(word):
    assert [s.hanzi for s in syllables(f"{word}好") if s.phones and not s.part] == list(word)


def test_short_words_are_words_among_shouted_ones():
    assert said("DO IT NOW") == "D-UW1 IH1-T N-AW1"


def test_every_listed_word_has_valid_phones_and_one_main_stress():
    for word in own_words():
        for part in re.findall("[a-z']+", own_words()[word]):
            assert cmu_phones(part), word
    for word in (*map(own_syllables, own_words()), *map(word_syllables, SHORT_WORDS)):
        assert {bare(phone) for phone in phones_of(word)} <= set(PHONES)
        assert "".join(phones_of(word)).count("1") == 1, word


def test_letter_to_sound_says_words_that_no_list_has():
    wanted = {"spectrogram": "S P EH1 K T R AH0 G R AE2 M", "minify": "M IH1 N AH0 F AY2"}
    assert not any(map(cmu_phones, wanted))
    assert {word: " ".join(letter_to_sound().phones(word)) for word in wanted} == wanted


@pytest.mark.parametrize(
    "name", ["getElementById", "Visual Studio Code", "iPhone 15 Pro Max", "Apple Watch Series 9",
             "state-of-the-art", "Huawei Mate 60"],
)  # fmt: skip
def test_no_phrase_ends_inside_a_name(name):
    opening = "研究人员经过多年观察发现"
    found = syllables(f"{opening}{name}和别的东西都能够吸引猎物")
    inside = [s for s in found if len(opening) <= s.span[0] < len(opening + name)]
    assert max(s.break_level for s in inside[:-1]) == Break.WORD


@pytest.mark.parametrize(
    ("name", "pinyin"),
    [("Beijing", "bei3.jing1"), ("Xiaomi", "xiao2.mi3"), ("Tsinghua", "qing1.hua2"),
     ("Lanzhou", "lan2.zhou1"), ("Xi'an", "xi1.an1"), ("Zhang Wei", "zhang1 wei3"),
     ("Li Bai", "li3 bai2"), ("Xiao Wang", "xiao3 wang2")],
)  # fmt: skip
def test_names_in_pinyin_are_mandarin(name, pinyin):
    assert said(f"是{name}") == f"shi4 {pinyin}"


def test_english_that_looks_like_pinyin_stays_english():
    assert all(
        s.phones for s in syllables("是change、time、line、machine、China、pan、Long Run")[1:]
    )


def test_names_in_pinyin_are_english_in_an_english_sentence():
    assert said("Zhang is in Lanzhou") == "JH-AA1-NG IH0-Z IH0-N L-AA2-N.JH-OW1"


@pytest.mark.parametrize(
    ("text", "wanted"),
    [("到a3", "dao4 EY1 san1"), ("model o1", "M-AA1.D-AH0-L OW1 W-AH1-N"), ("是ma3", "shi4 ma3"),
     ("a1", "a1"), ("读hao3 a5", "du2 hao3 a5")],
)  # fmt: skip
def test_codes_are_not_pinyin(text, wanted):
    assert said(text) == wanted


def test_yi_and_bu_change_before_english():
    tones = [syllables(text)[0].pinyin for text in ("不care", "不OK", "不happy", "一team")]
    assert tones == ["bu2", "bu4", "bu4", "yi2"]


def test_a_reading_that_the_user_picks_makes_a_syllable_mandarin():
    assert said("hello", overrides={(0, 0): Override(lexical="ha1")}) == "ha1.L-OW1"


def test_text_with_no_english_loads_none_of_it():
    program = (
        "import sys, textproc.reader as r; list(r.read('他有3个ni3 hao3，行{hang2}。'))\n"
        "late = ('normalise.english', 'letter_to_sound', 'typed_phones', 'pinyin_names')\n"
        "assert not [name for name in sys.modules if any(part in name for part in late)]"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
