"""One line of a list, typed or from a spreadsheet, taken apart by what each piece looks like."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from textproc.sentence import Span
from textproc.tokens import HAN, HANZI
from textproc.vocabulary.meanings import likeness, senses_of, simplified
from textproc.vocabulary.written_readings import WrittenReading, find_reading, stray_pinyin

_LONGEST_LINE, _LONGEST_WORD = 2000, 40
_CELL = re.compile(r"(?:^|(?<=[\t|]))[^\t|]*")
_NUMBER = re.compile(
    r"[\s>]*(?:[-*+•·●○□]\s+|[•·●○□])?(?P<number>[(（\[]?\d{1,5}(?:[.．、)）\]:：]+(?!\d)|\s)"
    r"|[①-⒛❶-➓]|[(（]?[一二三四五六七八九十]{1,3}[.．)）]|[a-z][.)]\s)?\s*"
)
# Marks that stand between the pieces of a line, and are no part of them.
_BETWEEN = ' \t\u3000\xa0-–—=:：,，;；、/／*_`"“”'
_OPENING, _CLOSING = "(（[【{〔<", ")）]】}〕>"
_WORD = re.compile(
    rf"(?:(?<![A-Za-z])[A-Z]{{1,2}}|[(（][{HAN}]{{1,2}}[)）])?[{HAN}]"
    rf"(?:[{HAN}·…]|(?:\.{{3,6}}|[…，,]+)(?=[{HAN}])|[(（]儿[)）]|[A-Z]{{2,3}}\b|(?<=[{HAN}])\d+[{HAN}])*"
    r"(?:\.{3,6}|[。！？!?])?"
)
_CHINESE_CLASSES = (
    "(?:名|[动動]|形容?|副|介|[连連]|助[动動]?|代|[数數]量?|量|[叹嘆]|[专專]有?名|能[愿願]"
    "|[拟擬][声聲]|[离離]合)"
)
_ENGLISH_CLASSES = (
    r"(?:n|v|vt|vi|vo|v\.o|sv|a|adj|adv|prep|conj|pron|pr|pn|num|nu|m|mw|m\.w|part|aux|interj|int"
    "|mv)"
)
_CLASS_NAMES = (
    "(?:noun|verb|adjective|adverb|preposition|conjunction|pronoun|numeral|measure word|particle"
    "|auxiliary|interjection|classifier)"
)
_CLASS = rf"(?:{_CHINESE_CLASSES}[词詞]?|{_ENGLISH_CLASSES}\.?|{_CLASS_NAMES})"
_CLASSES = rf"{_CLASS}(?: ?[/／、,&] ?{_CLASS})*"
PART_OF_SPEECH = re.compile(
    rf"[{re.escape(_OPENING)}] ?({_CLASSES}) ?[{re.escape(_CLOSING)}]|({_CLASSES})$"
    rf"|((?:{_ENGLISH_CLASSES}\.[/ ]??)+|{_CHINESE_CLASSES}[词詞]?(?=[ ：:])"
    r"|(?-i:N|V|VO|Adj|Adv)(?= )"
    rf"|{_CLASS_NAMES}(?= (?!for|indicating|used|of|particle|verb)))(?![a-z]\.)",
    re.IGNORECASE,
)
# A number, a date, a level or a lesson, as a table may have beside each word.
_LABEL = re.compile(
    r"(?i)[\W\d]*|true|false"
    r"|(?:hsk|lesson|unit|chapter|level|week|l|第) ?"
    r"[\d一二三四五六七八九十]+[\W\d]*.?"
)
EXAMPLE_LEAD = r"(?:例[句如]?[：:]|(?i:e\.g\.|ex\.|example:))\s*"


class Fields(NamedTuple):
    """Where each piece of an entry is in its line."""

    spans: dict[str, Span]  # by the names of `VocabularyEntry`'s fields; one may be empty
    reading: WrittenReading | None
    is_numbered: bool

    @property
    def is_glossed(self) -> bool:
        return any(start < end for name, (start, end) in self.spans.items() if name != "word")


def cells_of(line: str) -> list[Span]:
    return [cell.span() for cell in _CELL.finditer(line)]


@lru_cache(maxsize=20_000)
def fields_in(line: str, columns: tuple[str, ...] = ()) -> Fields | None:
    """None if the line is no entry. `columns` name the cells, where a header has."""
    if len(line) > _LONGEST_LINE or not HANZI.search(line):
        return None
    cells = cells_of(line)
    is_typed = len(cells) == 1
    number = _NUMBER.match(line if is_typed else line.replace("\t", "\0"))
    assert number
    named = {} if is_typed else dict(reversed(list(zip(columns, cells, strict=False))))
    named.pop("", None)
    loose = _trimmed(line, [(number.end(), cells[0][1]), *cells[1:]][len(columns) * bool(named) :])
    spans = {name: _trim(line, span, is_whole=True) for name, span in named.items()}
    homes = [named["word"]] if "word" in named else _likely_homes(line, loose)
    for home in homes:
        start = _NUMBER.match(line, *home)
        if start and (word := _WORD.search(line, start.end(), home[1])):
            break
    else:
        return None
    if len(word[0]) > _LONGEST_WORD:
        return None
    spans["word"] = word.span()
    around = _trimmed(
        line, [(_past_variant(line, word, home[1]), home[1]), (start.end(), word.start())]
    )
    loose = around + [
        cell for cell in loose if cell != home and not _is_variant(line, cell, word[0])
    ]
    reading, loose = _take_reading(line, word[0], spans, loose)
    loose = _take_part_of_speech(line, spans, loose)
    if is_typed and _is_prose(line, spans, loose, reading, bool(number["number"])):
        return None
    _take_meaning_and_example(line, word[0], spans, loose)
    return Fields(spans, reading, bool(number["number"]))


def _likely_homes(line: str, cells: list[Span]) -> list[Span]:
    """The cells that may hold the word: one whose reading stands in another comes first."""

    def doubt(cell: Span) -> tuple[bool, bool, bool]:
        text = line[slice(*cell)]
        is_read = any(find_reading(text, line[a:b]) for a, b in cells) if cells[1:] else True
        is_aside = bool(_LABEL.fullmatch(text) or PART_OF_SPEECH.fullmatch(text))
        return not is_read, is_aside, not senses_of(text)

    return sorted((cell for cell in cells if HANZI.search(line, *cell)), key=doubt)


def _past_variant(line: str, word: re.Match[str], end: int) -> int:
    """Past the same word in the other script, as in 苹果[蘋果] or 苹果 / 蘋果."""
    other = re.compile(rf"\s*[(（\[/／]?\s*([{HAN}-]+)[)）\]]?").match(line, word.end(), end)
    is_bracketed = other and other[0][0] == "[" and len(other[1]) == len(word[0])
    if other and (is_bracketed or _is_variant(line, other.span(1), word[0])):
        return other.end()
    return word.end()


def _is_variant(line: str, span: Span, word: str) -> bool:
    return simplified(line[slice(*span)]) == simplified(word)


def _take_reading(
    line: str, word: str, spans: dict[str, Span], loose: list[Span]
) -> tuple[WrittenReading | None, list[Span]]:
    """The reading, and what is left. Pinyin that does not fit the word gets only a span."""
    if cell := spans.get("readings"):
        return find_reading(word, line[slice(*cell)], is_whole=True), loose
    found = [(cell, one) for cell in loose if (one := find_reading(word, line[slice(*cell)]))]
    strays = ((cell, span) for cell in loose if (span := stray_pinyin(line[slice(*cell)])))
    reading = None
    if found:
        cell, reading = max(found, key=lambda pair: pair[1].has_tones)
        inside = reading.span
    else:
        cell, inside = next(strays, (None, (0, 0)))
    if cell is None:
        return None, loose
    start, end = spans["readings"] = _with_letters(line, word, cell, inside)
    after = end + len(re.match(r"[.!?。！？…]*", line[end : cell[1]])[0])  # type: ignore[index]
    place = loose.index(cell)
    rest = _trimmed(line, [(cell[0], start), (after, cell[1])])
    return reading, [*loose[:place], *rest, *loose[place + 1 :]]


def _with_letters(line: str, word: str, cell: Span, inside: Span) -> Span:
    """The span `inside` the cell, grown over the letters of a word such as T恤 or 卡拉OK."""
    start, end = cell[0] + inside[0], cell[0] + inside[1]
    first, *_, last = re.split(f"[{HAN}]+", word)
    if first.isalpha() and line[cell[0] : start].rstrip(" -").endswith(first):
        start = line.rindex(first, cell[0], start)
    if last.isalpha() and line[end : cell[1]].lstrip(" -").startswith(last):
        end = line.index(last, end) + len(last)
    return start, end


def _take_part_of_speech(line: str, spans: dict[str, Span], loose: list[Span]) -> list[Span]:
    for place, (start, end) in enumerate([] if "part_of_speech" in spans else loose):
        found = PART_OF_SPEECH.match(line, start, end)
        trailing = PART_OF_SPEECH.search(line, start, end) if line[end - 1] in _CLOSING else None
        if found := found or (
            trailing if trailing and trailing[1] and trailing.end() == end else None
        ):
            rest = _trimmed(line, [(start, found.start()), (found.end(), end)])
            # Alone beside a word, "a" or "noun" is its meaning.
            if rest or loose[1:] or not found[2] or not re.fullmatch("[A-Za-z ]+", found[2]):
                spans["part_of_speech"] = found.span(found.lastindex or 0)
                return [*loose[:place], *rest, *loose[place + 1 :]]
    return loose


def _is_prose(
    line: str, spans: dict[str, Span], loose: list[Span], reading: object, is_numbered: bool
) -> bool:
    """Whether a typed line is a sentence or a turn of a dialogue, which starts like an entry."""
    word = line[slice(*spans["word"])]
    if reading or "part_of_speech" in spans:
        return False
    if not loose:
        return not is_numbered and bool(re.search("[。！？!?，,]", word) or len(word) > 8)
    texts = [line[start:end] for start, end in loose]
    is_inside = spans["word"][1] == loose[0][0] and len(word) > 4
    return (
        bool(HANZI.match(texts[0].lstrip(_OPENING)) or re.search("[。！？，]", word))
        or is_inside
        or any(HANZI.search(text) and not _example_in(text, word) for text in texts)
        or any(re.search(r"[A-Za-z] \S+ \S+ .*[.!?]$", text) for text in texts[1:])
    )


def _take_meaning_and_example(
    line: str, word: str, spans: dict[str, Span], loose: list[Span]
) -> None:
    meanings = []
    for start, end in loose:
        example = None if "example" in spans else _example_in(line[start:end], word)
        if example:
            spans["example"], end = (start + example.start(1), end), start + example.start()
        meanings += [s for s in _trimmed(line, [(start, end)]) if not _LABEL.fullmatch(line, *s)]
    if meanings and "meaning" not in spans:
        glosses = "; ".join(senses_of(word).values())
        spans["meaning"] = max(meanings, key=lambda span: likeness(line[slice(*span)], glosses) > 0)


def _example_in(text: str, word: str) -> re.Match[str] | None:
    """A phrase that uses the word, or ~ in its place. The first group is at the phrase's start."""
    uses = f"(?:{re.escape(word.strip('。！？!?'))}|[~～])"
    phrase = rf"(?=[{HAN}，、]+{uses}|{uses}[{HAN}，])"
    return re.search(rf"(?:{EXAMPLE_LEAD}(?=\S)|(?<![{HAN}，、]){phrase})()", text)


def _trimmed(line: str, spans: Iterable[Span]) -> list[Span]:
    trimmed = (_trim(line, span) for span in spans)
    return [(start, end) for start, end in trimmed if start < end]


def _trim(line: str, span: Span, *, is_whole: bool = False) -> Span:
    """Without the marks at its ends, a pause in braces, or a bracket that has lost its partner."""
    start, end = span
    while start < end:
        text = line[start:end]
        opened, closed = (sum(map(text.count, marks)) for marks in (_OPENING, _CLOSING))
        between = " \u3000\xa0" if is_whole else _BETWEEN
        if pause := re.search(r"[{｛] ?[\d.]+ ?\w{1,3}[}｝]$", text):
            end = start + pause.start()
        elif text[0] in between or text[0] in _CLOSING:
            start += 1
        elif (
            text[-1] in between
            or text[-1] in _OPENING
            or (text[-1] in _CLOSING and closed > opened)
        ):
            end -= 1
        else:
            break
    return start, max(start, end)
