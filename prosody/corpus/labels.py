"""What a corpus says of one recording, and the syllables that follow from it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

from prosody.alignment.aligner import MAX_SYLLABLES
from resources.errors import InputError
from resources.messages import Message
from textproc.dictionary.user_words import UserDictionary
from textproc.pinyin import is_pinyin, split
from textproc.reader import read
from textproc.sentence import Break, TextSyllable

HANZI = re.compile("[〇\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af]")
MAX_LABEL_CHARACTERS = 10 * MAX_SYLLABLES
_BREAK_MARK = re.compile(r"[#＃]([1-4])")
# Recognition corpora put spaces between words, and tags on noises.
_NOT_SAID = re.compile(r"(?<=[^\x00-\x7f])\s+(?=[^\x00-\x7f])|[<\[][A-Za-z_/*+ -]{1,20}[>\]]")
_TONE_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0300": "4"}
_WRITTEN_PINYIN = re.compile(r"\b[a-zü:]{1,7}[0-6]\b", re.ASCII | re.IGNORECASE)


@dataclass(frozen=True)
class Label:
    text: str  # with any of the marks #1 to #4
    pinyin: str = ""  # as given, if it is


def reading_of(token: str) -> str | None:
    """Our spelling of "lu:4", "nue4", "lǜ", "de0" or "hao6" (a third tone said as a second)."""
    letters = unicodedata.normalize("NFD", token.lower())
    letters = letters.replace("u\u0308", "v").replace("u:", "v")
    for mark, digit in _TONE_MARKS.items():
        if mark in letters:
            letters = letters.replace(mark, "") + digit
    letters, tone = letters[:-1], letters[-1:].translate(str.maketrans("06", "52"))
    if not tone.isdigit():
        letters, tone = letters + tone, "5"
    letters = re.sub("^([jqxy])v", r"\1u", re.sub("^([nl])ue", r"\1ve", letters))
    return letters + tone if letters and is_pinyin(letters + tone) else None


def is_pinyin_line(line: str) -> bool:
    """Whether the line is meant as pinyin with tones, even if some of its tokens are not."""
    tokens = line[:MAX_LABEL_CHARACTERS].split()
    toned = [token for token in tokens if not re.fullmatch("[A-Za-z]+", token)]
    found = sum(reading_of(token) is not None for token in toned)
    return not HANZI.search(line) and found > 0 and (3 * found > len(tokens) or "/" in line)


def label_of(text: str, pinyin: str = "") -> Label:
    """The label for a transcript's text and pinyin, which may be mixed, as in "你 ni2 好 hao3"."""
    written = _WRITTEN_PINYIN.findall(text)
    if not pinyin and is_pinyin_line(text):
        return Label("", text)
    if not pinyin and "{" not in text and 2 * len(written) > len(HANZI.findall(text)) > 0:
        return Label(_WRITTEN_PINYIN.sub("", text).strip(), " ".join(written))
    return Label(text.strip(), pinyin.strip())


def read_label(
    label: Label, dictionary: UserDictionary | None = None
) -> tuple[tuple[TextSyllable, ...], list[Message]]:
    """The syllables, and a note on each part of the label that had to be set aside."""
    if max(len(label.text), len(label.pinyin)) > MAX_LABEL_CHARACTERS:
        raise InputError("label_too_long", limit=MAX_LABEL_CHARACTERS)
    tokens = re.findall(r"[\w:\u0300-\u036f]+", label.pinyin)
    given = [reading for token in tokens if (reading := reading_of(token))]
    is_usable = bool(given) and len(given) == len(tokens)
    if not label.text and is_usable:
        return _from_pinyin_alone(given), []
    text, marks = "", {}
    for piece, level in _pieces(label.text):
        text += piece
        if level:
            marks[len(text)] = level
    sentences = list(read(text, dictionary=dictionary))
    syllables = [syllable for sentence in sentences for syllable in sentence.syllables]
    if not syllables:
        raise InputError("label_says_nothing")
    if marks:
        syllables = _with_breaks(syllables, marks)
    respelt = with_pinyin(syllables, given) if is_usable else None
    notes = [
        Message("label_part_unreadable", text=part.text)
        for one in sentences
        for part in one.unspoken
    ]
    if label.pinyin and not respelt:
        notes.append(Message("label_pinyin_unfit"))
    return tuple(respelt or syllables), notes


def _pieces(text: str) -> list[tuple[str, int]]:
    parts = _BREAK_MARK.split(_NOT_SAID.sub("", " ".join(text.split())) + "#1")
    levels = [*map(int, parts[1:-2:2]), 0]
    return list(zip(parts[:-1:2], levels, strict=True))


def _with_breaks(syllables: list[TextSyllable], marks: dict[int, int]) -> list[TextSyllable]:
    """The syllables with the breaks in `marks`, which maps a place in the text to a level.

    A mark belongs to the last syllable before it, whatever punctuation lies between.
    """
    marked = []
    for syllable, following in zip(syllables, [*syllables[1:], None], strict=True):
        limit = following.span[0] if following else syllable.span[1]
        level = max((marks.get(at, 0) for at in range(syllable.span[1], limit + 1)), default=0)
        if syllable.ends_clause or level == Break.SENTENCE:
            level = max(level, syllable.break_level)
            syllable = replace(syllable, ends_clause=True)
        marked.append(replace(syllable, break_level=Break(level)))
    return marked


def with_pinyin(
    syllables: Sequence[TextSyllable], given: Sequence[str]
) -> list[TextSyllable] | None:
    """The syllables with the given readings, or None if those are not of the same text.

    The two may disagree on whether a 儿 is a syllable of its own, so each is counted as one.
    """
    units = [unit for syllable in syllables for unit in _apart_from_er(syllable)]
    if sum(1 + split(reading).is_erhua for reading in given) != len(units):
        return None
    remaining, result, agreeing = iter(units), [], 0
    for reading in given:
        syllable = next(remaining)
        agreeing += split(reading).base == split(syllable.pinyin).base
        if split(reading).is_erhua:
            er = next(remaining)
            hanzi = syllable.hanzi + er.hanzi
            syllable = replace(
                syllable, hanzi=hanzi, break_level=er.break_level, ends_clause=er.ends_clause
            )
        # Some corpora give dictionary tones, but inside a word nobody leaves out the sandhi.
        lacks_sandhi = reading == syllable.lexical and syllable.break_level == Break.NONE
        keeps = lacks_sandhi and reading[:-1] == syllable.pinyin[:-1] and syllable.tone != 5
        result.append(syllable if keeps else replace(syllable, pinyin=reading))
    return result if 2 * agreeing >= len(given) else None


def _apart_from_er(syllable: TextSyllable) -> list[TextSyllable]:
    parts = split(syllable.pinyin)
    if not parts.is_erhua:
        return [syllable]
    stem = replace(syllable, hanzi=syllable.hanzi[:-1], pinyin=f"{parts.base}{parts.tone}")
    er = replace(syllable, hanzi=syllable.hanzi[-1:], lexical="er2", pinyin="er2")
    return [replace(stem, break_level=Break.NONE, ends_clause=False), er]


def _from_pinyin_alone(readings: Sequence[str]) -> tuple[TextSyllable, ...]:
    """Syllables for a label that has no characters. Each counts as a word."""
    syllables = [
        TextSyllable((i, i + 1), 0, reading, reading, reading, Break.WORD, False, 0, 1)
        for i, reading in enumerate(readings)
    ]
    return (*syllables[:-1], replace(syllables[-1], break_level=Break.SENTENCE, ends_clause=True))
