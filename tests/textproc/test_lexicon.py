"""jieba and pypinyin do their jobs, and a host program sees no change in them."""

import subprocess
import sys

import pytest

from textproc.lexicon.word_lists import TEXT_DATA, WordList
from textproc.words.readings import readings_of

HOST = """
import jieba, pypinyin, sys
from pypinyin.constants import PHRASES_DICT, PINYIN_DICT
from textproc.dictionary.file import parse_dictionary
from textproc.reader import read

def state():
    return dict(jieba.dt.FREQ), jieba.dt.initialized, dict(PHRASES_DICT), dict(PINYIN_DICT)

pypinyin.load_single_dict({ord("狗"): "māo"})
before, called = state(), set()
sys.setprofile(lambda frame, *_: called.add((frame.f_globals["__name__"], frame.f_code.co_name)))
own = parse_dictionary("云计算 5 n\\n银行 yin2 xing2", "own")
said = [s.lexical for sentence in read("银行的狗", dictionary=own) for s in sentence.syllables]
sys.setprofile(None)
assert {("jieba", "get_DAG"), ("jieba", "calc")} <= called
assert said == ["yin2", "xing2", "de5", "mao1"], said
assert state() == before
"""


def test_the_libraries_do_the_work_and_are_left_as_they_were():
    subprocess.run([sys.executable, "-W", "ignore", "-c", HOST], check=True)


@pytest.mark.parametrize(("hanzi", "readings"), [("狗", {"gou3"}), ("长", {"chang2", "zhang3"})])
def test_a_character_offers_its_living_readings(hanzi, readings):
    assert set(readings_of(hanzi)) == readings


def test_every_character_of_gb2312_and_big5_has_a_reading():
    codes = [(bytes((a, b)), "gb2312") for a in range(0xB0, 0xF8) for b in range(0xA1, 0xFF)]
    codes += [(bytes((a, b)), "big5") for a in range(0xA4, 0xC6) for b in range(0x40, 0xFF)]
    characters = {c for code, name in codes for c in code.decode(name, "ignore") if c >= "一"}
    assert len(characters) > 8000
    assert sorted(c for c in characters if not readings_of(c)) == sorted(
        "丶丨"
    )  # read as punctuation


def test_the_polyphone_features_are_sorted_as_their_search_needs():
    model = WordList(TEXT_DATA / "polyphones.npz")
    sections = [model.lines(hanzi)[1:] for hanzi in model.labels]
    assert any(sections) and all(lines == sorted(lines) for lines in sections)
