"""The compiled lexicon must not drift from jieba and pypinyin, which it is made from."""

import re
import warnings
from itertools import accumulate
from pathlib import Path

import pytest
from pypinyin import Style, lazy_pinyin

from textproc.characters import tokenise_text
from textproc.reader import read
from textproc.readings import readings_of
from textproc.segmenter import segment

LABELLED = Path(__file__).parents[2] / "scripts" / "text_data" / "breaks.txt"


@pytest.fixture(scope="module")
def clauses():
    text = re.sub("(?m)^#.*|[ /]", "", LABELLED.read_text("utf-8"))
    return re.findall("[一-鿿]{4,}", text)


def test_words_end_where_jiebas_do(clauses, tmp_path):
    with warnings.catch_warnings(action="ignore"):
        import jieba
    tokenizer = jieba.Tokenizer()
    tokenizer.tmp_dir = str(tmp_path)
    shared = their_count = our_count = 0
    for clause in clauses:
        theirs = set(accumulate(map(len, tokenizer.cut(clause, HMM=False)))) - {len(clause)}
        ours = {word.start for word in segment(tokenise_text(clause))} - {0}
        shared += len(theirs & ours)
        their_count += len(theirs)
        our_count += len(ours)
    assert shared / their_count > 0.93  # the rest is mostly names and numerals, which we keep whole
    assert shared / our_count > 0.93  # cutting after every character would give about half


def test_readings_are_pypinyins_but_for_polyphones_and_neutral_tones(clauses):
    agreements = []
    for clause in clauses:
        theirs = lazy_pinyin(clause, Style.TONE3, neutral_tone_with_five=True)
        for syllable in (s for sentence in read(clause) for s in sentence.syllables):
            reading = theirs[syllable.span[0]]
            is_plain = len(readings_of(syllable.hanzi)) == len(syllable.hanzi) == 1
            if is_plain and syllable.hanzi not in "一不" and "5" not in reading + syllable.lexical:
                agreements.append(syllable.lexical == reading)
    assert len(agreements) > 5000
    assert sum(agreements) / len(agreements) > 0.999  # pypinyin has a few slips, such as 颇 po3


def test_every_character_of_gb2312_and_big5_has_a_reading():
    codes = [(bytes((a, b)), "gb2312") for a in range(0xB0, 0xF8) for b in range(0xA1, 0xFF)]
    codes += [(bytes((a, b)), "big5") for a in range(0xA4, 0xC6) for b in range(0x40, 0xFF)]
    characters = {c for code, name in codes for c in code.decode(name, "ignore") if c >= "一"}
    assert len(characters) > 8000
    assert [c for c in characters if not readings_of(c)] == []
