"""English sentences and clauses: their numbers, weak forms, breaks and questions."""

import pytest

from textproc.reader import read
from textproc.sentence import Break

WRITTEN_OUT = """
press 2 | press two
I have 1,234.5 and 1500 books | I have one thousand two hundred thirty four point five and one \
thousand five hundred books
the 21st, 15% of 3/4 | the twenty first, fifteen percent of three quarters
It costs $12.50, £1 or €5 million | It costs twelve dollars and fifty cents, one pound or five \
million euros
in 1905, 2024 and the 1990s | in nineteen oh five, twenty twenty four and the nineteen nineties
at 3:05 p.m. or 10:00 | at three oh five PM or ten o'clock
on March 5, 2024 or 4 July | on March fifth twenty twenty four or the fourth of July
by 2024-03-05 | by March fifth twenty twenty four
a 5 km run at 60 km/h in -4°C | a five kilometer run at sixty kilometers per hour in minus four \
degrees Celsius
for 3-5 days | for three to five days
so 5-3=2 | so five minus three equals two
call 555-1234 in room 101 | call five five five one two three four in room one oh one
Dr. Lee & St. Paul on Main St. vs. No. 5 | Doctor Lee and Saint Paul on Main Street versus \
number five
mail me at li4@qq.com | mail me at li four at qq dot com
after World War II | after World War two
Press 2, OK? | Press two, OK?
他说：“Press 2.”按了2次 | 他说：“Press two.”按了两次
他说I am 12 years old 3遍 | 他说I am twelve years old 三遍
温度25°C, humidity is 60% | 温度二十五摄氏度, humidity is sixty percent
我的iPhone 15和第2个App | 我的iPhone 十五和第二个App
Windows 11 | Windows 十一
x = 5 cm | x 等于 五厘米
"""


def syllables(text):
    return [s for sentence in read(text) for s in sentence.syllables]


def phones(text, word):
    return " ".join(p for s in syllables(text) if s.hanzi == word for p in s.phones)


@pytest.mark.parametrize("case", WRITTEN_OUT.strip().splitlines())
def test_numbers_are_in_the_language_of_their_clause(case):
    text, wanted = case.split(" | ")
    assert "".join(sentence.spoken for sentence in read(text)).split() == wanted.split()


@pytest.mark.parametrize(
    ("text", "word", "wanted"),
    [
        ("the book", "the", "DH AH0"),
        ("the apple", "the", "DH IY0"),
        ("the hour", "the", "DH IY0"),
        ("这是the", "the", "DH AH1"),
        ("It is for you", "for", "F ER0"),
        ("What is it for?", "for", "F AO1 R"),
        ("I can go", "can", "K AH0 N"),
        ("Yes, I can.", "can", "K AE1 N"),
        ("A cat sat", "A", "AH0"),
        ("Plan A works", "A", "EY1"),
        ("from a to b", "a", "EY1"),
        ("I don’t", "don’t", "D OW1 N T"),
        ("I will read it", "read", "R IY1 D"),
        ("I have read it", "read", "R EH1 D"),
        ("We live here", "live", "L IH1 V"),
        ("a live show", "live", "L AY1 V"),
        ("no use", "use", "Y UW1 S"),
        ("Close the door", "Close", "K L OW1 Z"),
        ("She records it", "records", "R IH0 K AO1 R D Z"),
        ("a record", "record", "R EH1 K ER0 D"),
    ],
)
def test_a_word_among_its_neighbours(text, word, wanted):
    assert phones(text, word) == wanted


def test_a_long_clause_breathes_before_a_conjunction_and_has_no_other_phrases():
    found = syllables("We decided to cancel the meeting because several members were away today")
    after = [found[i + 1].hanzi for i, s in enumerate(found[:-1]) if s.break_level > Break.WORD]
    assert after == ["because"]
    assert all((s.break_level > 0) == (s.word_position == s.word_length - 1) for s in found)


def test_only_real_full_stops_end_sentences_and_clauses():
    text = "Mr. J. Smith left the U.S. in 2020. He likes AI. It is fun, Capt. Lee says."
    ends = [[clause[-1].hanzi for clause in sentence.clauses()] for sentence in read(text)]
    assert ends == [["twenty"], ["I"], ["fun", "says"]]


@pytest.mark.parametrize(
    ("text", "is_list"), [("I am.", False), ("Yes, please.", False), ("apple, pear, plum", True)]
)
def test_short_words_make_no_word_list(text, is_list):
    assert next(read(text)).is_word_by_word == is_list


@pytest.mark.parametrize(
    ("text", "mood", "asking"),
    [
        ("Can you hear me?", "question", []),
        ("When it rains, do you walk?", "question", []),
        ("So, how much is it?", "open question", ["how"]),
        ("Who wants tea or coffee?", "open question", ["Who"]),
        ("A or B?", "choice", ["or"]),
        ("Which is it, tea or coffee?", "choice", ["or"]),
        ("他问：“What’s this?”", "open question", ["What’s"]),
        ("你用iPhone？", "question", []),
        ("What a day!", "exclamation", []),
    ],
)
def test_moods(text, mood, asking):
    (sentence,) = read(text)
    assert (sentence.mood, [sentence.syllables[i].hanzi for i in sentence.asking]) == (mood, asking)
