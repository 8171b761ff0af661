"""Seeded fuzzing. YIYANG_FUZZ_EXAMPLES=20000 runs it at length."""

import os
import re
import subprocess
import sys
from itertools import pairwise

from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from resources.errors import YiyangError
from textproc.dictionary.file import (
    load_dictionary,
    parse_dictionary,
    parse_entry,
    update_dictionary,
)
from textproc.english.phones import PHONES, bare, is_vowel
from textproc.markup.sentence_ends import MAX_SENTENCE_SYLLABLES
from textproc.pinyin import is_pinyin
from textproc.reader import ENGLISH_CHOICES, read
from textproc.sentence import Break

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("YIYANG_FUZZ_EXAMPLES", "250")),
    suppress_health_check=list(HealthCheck),
)
PIECES = """
12 2024 00 13800138000 km kg am BC vs No. www. .com http:// ni3 hǎo {hang2} {huar1} {a1
银行 花儿 王小明 百分之 电话 比分 展览馆 iPhone it's GPUs \u0301 \u200d \ufffc \ud800 \u2060
"""
FRAGMENTS = [
    *"0123456789.,:/-~%‰*+=<>^&#@$¥°²½①Ⅳ℃㎡ \n\t。，！？、“”(){}'\"…·",
    *"一不儿个了着得行好很年月日点第万著々αǎé",
    *PIECES.split(),
]
TAGS = [
    "<s>好</s>", "<p>", "</p>", "<break/>", "<emphasis>2</emphasis>", "&lt;", "&#22909;", "\r\n",
    "<![CDATA[&lt;]]>", "<!--a-->", '<break time="2s"/>', '<break strength="none"/>',
    '<sub alias="25。好"/>',
]  # fmt: skip
plain_texts = st.lists(st.sampled_from(FRAGMENTS) | st.characters(), max_size=60).map("".join)
dense_texts = st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join)
VALUES = """
ni3 huar1 date time digits characters ordinal cardinal telephone fraction ymd md
+2st 50% -100% 0 -6dB 1s 200Hz strong fast
"""
values = st.sampled_from(VALUES.split())
OPENINGS = [
    "phoneme ph",
    "sub alias",
    "say-as interpret-as",
    "prosody rate",
    "prosody pitch",
    "prosody volume",
]
elements = st.builds(
    lambda opening, value, body: f'<{opening}="{value}">{body}</{opening.split()[0]}>',
    st.sampled_from(OPENINGS),
    values | dense_texts,
    dense_texts,
)
markups = st.lists(st.sampled_from(TAGS) | elements | dense_texts, max_size=5).map(
    lambda parts: f"<speak>{''.join(parts)}</speak>"
)


def check(text, **options):
    sentences = list(read(text, **options))
    edges = [0, *(sentence.span[1] for sentence in sentences)]
    assert [sentence.span for sentence in sentences] == list(pairwise(edges))
    assert edges[-1] == len(text) and edges == sorted(set(edges))
    for sentence in sentences:
        syllables = sentence.syllables
        for item in (*syllables, *sentence.unspoken):
            assert sentence.span[0] <= item.span[0] < item.span[1] <= sentence.span[1]
        for first, second in pairwise(syllables):
            assert first.key < second.key
            assert first.span == second.span or first.span[1] <= second.span[0]
            assert first.break_level < Break.SENTENCE
        for syllable in syllables:
            assert is_pinyin(syllable.lexical) and is_pinyin(syllable.pinyin)
            assert all(bare(phone) in PHONES for phone in syllable.phones)
            assert sum(map(is_vowel, syllable.phones)) <= 1
            assert 0 <= syllable.word_position < syllable.word_length
        if syllables:
            assert syllables[-1].break_level == Break.SENTENCE and syllables[-1].ends_clause
    return sentences


@seeded
@given(st.text() | plain_texts | dense_texts)
@example("U㎟")
def test_any_text_gives_ordered_speakable_syllables(text):
    sentences = check(text)
    spans = [item.span for s in sentences for item in (*s.syllables, *s.unspoken)]
    for index, character in enumerate(text):
        if character.isalnum() and (character.isascii() or "一" <= character <= "鿿"):
            is_markup = "{" in text[:index] or "｛" in text[:index]
            assert is_markup or any(start <= index < end for start, end in spans)


ENGLISH = """
the a A I to or what read Mr. St. U.S. e.g. No. a.m. May 5th 1990s 3:30 1/2 0 007 1,000 2.5 $ % km
's 'S n't O' Mc CPU Node.js .NET Zhang Wei Xi'an a3 ma3 sooo hmm II é ß 好 / ˈæp {AH} [ ]
( ) - . , ?
"""
letters = st.text("aeinorstxyzAIMSX'", min_size=1, max_size=9)
english_texts = st.lists(st.sampled_from(ENGLISH.split()) | letters | st.just(" "), max_size=14)


@seeded
@given(english_texts.map("".join), st.sampled_from(ENGLISH_CHOICES))
def test_any_english_is_said_whole(text, english):
    sentences = check(text, english=english)
    syllables = [syllable for sentence in sentences for syllable in sentence.syllables]
    assert english == "native" or not any(syllable.phones for syllable in syllables)
    if not re.search(r"[{/\[]", text):
        for letter in re.finditer("[A-Za-z0-9]", text):
            assert any(s.span[0] <= letter.start() < s.span[1] for s in syllables)


@seeded
@given(plain_texts, st.integers(1, 12), st.floats(0, 1))
def test_reading_can_start_anywhere(unit, repeats, share):
    text = unit * repeats
    start = int(share * len(text))
    assert list(read(text, start=start)) == [s for s in read(text) if s.span[1] > start]


@seeded
@given(markups)
@example('<speak><sub alias="ni3"/>0花<sub alias="儿啊"/></speak>')
def test_any_markup_is_read_or_refused_in_one_line(markup):
    try:
        check(markup)
    except YiyangError as error:
        assert "line" in str(error) and "\n" not in str(error)


@seeded
@given(dense_texts, st.sampled_from([" ", "\t", ",", ""]), values | dense_texts, dense_texts)
def test_any_dictionary_is_used_or_refused_in_one_line(word, gap, pinyin, text):
    try:
        dictionary = parse_dictionary(word + gap + pinyin, "words")
    except YiyangError as error:
        assert "line" in str(error) and "\n" not in str(error)
    else:
        check(text + word + text, dictionary=dictionary)


@seeded
@given(word=dense_texts)
def test_a_word_that_is_accepted_survives_saving(tmp_path, word):
    try:
        readings = parse_entry(word, "hao3")
    except YiyangError:
        return
    path = tmp_path / "words.txt"
    path.unlink(missing_ok=True)
    update_dictionary(path, {word: readings})
    assert load_dictionary(path).entries == {word.strip(): readings}


def test_endless_lines_are_cut_between_words():
    for unit in ("今天我们学校举行比赛", "7", "行{hang2}"):
        sentences = check(unit * 300)
        assert max(len(s.syllables) for s in sentences) <= MAX_SENTENCE_SYLLABLES + 1
    assert {len(s.syllables) % 2 for s in read("今天我们学校举行比赛" * 50)} == {0}
    assert {x.lexical for s in read("行{hang2}" * 300) for x in s.syllables} == {"hang2"}


def test_reading_prints_nothing_and_loads_no_large_library():
    program = (
        "import sys, textproc.reader as r; list(r.read('他重写了3个App'))\n"
        "assert not {'scipy', 'torch'} & sys.modules.keys()"
    )
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert result.stdout + result.stderr == b""
