"""The user's dictionary: a plain-text file with a word and its reading on each line."""

import csv
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from resources.errors import FileError, InputError
from resources.files import MEGABYTE, make_folder, read_bytes, write_text
from resources.locks import locked
from resources.text_files import decode_text
from textproc.characters import tokenise_text
from textproc.dictionary.user_words import Usage, UserDictionary, is_english, symbols
from textproc.tokens import HAN, OPAQUE, Origin, pinned
from textproc.typed_pinyin import parse_pinyin

VERSION = 2  # of a file that holds an English reading; any other is still version 1
MAX_FILE_BYTES = 10 * MEGABYTE
MAX_WORD_CHARACTERS = 40
MAX_WORD_SYLLABLES = 40
_MAX_PINYIN_CHARACTERS = 20 * MAX_WORD_SYLLABLES
_HEADER = "# yiyang-dictionary 1\n# A word and its pinyin on each line: 银行 yin2 hang2"
_VERSION_LINE = re.compile(r"[\s\"]*#\s*yiyang-dictionary\s+([0-9]{1,9})")
_COMMENT = re.compile(r"(?:^|(?<!\s)\s++)\"?[#＃].*")
# Spreadsheets quote a word or end it with a tab, comma or semicolon; people also type = and :.
_LINE = re.compile(
    r'(?:"([^"]+)"|([^\t]++)(?=\t++[^\t])|(.[^\s,，;；=＝:：|]*))[\s,，;；=＝:：|]*(.*)'
)
# A row runs on over line ends that a spreadsheet has put inside a quoted cell, after the first.
_ROW = re.compile(
    r'((?:[^\n"#＃]++|(?<=[\t,;])"(?:[^"]|""){1,1000}+"(?=[\t,;\n])|"[^"\n]*+"|")*+[^\n]*+)\n'
)
_PINYIN_TITLE = re.compile(
    r"(?:汉语|漢語)?(?:拼音|读音|讀音|注音)|pin ?yin|readings?|pronunciation", re.IGNORECASE
)
_WORD_TITLE = re.compile(
    "[生单單]?[词詞][语語汇彙]?|[汉漢生]字|中文|words?|hanzi|chinese|simplified", re.IGNORECASE
)
_SEPARATOR_LINE = re.compile(r'\ufeff?"?sep=(.)"?[\s,;]*', re.IGNORECASE)  # Excel's hint
_JIEBA_USAGE = re.compile(r"([0-9]{1,12})?\s*([a-z]{1,4})?")
_JIEBA_TAGS = re.compile("[nv][a-z]?|nr(?:t|fg)|[abcdfgijlmpqrstuxyz]|a[dn]|eng")
_TITLE_LINES = 5


class _Line(NamedTuple):
    text: str
    word: str = ""  # empty for a comment, a title or a blank
    readings: tuple[str, ...] = ()
    usage: Usage | None = None


def parse_entry(word: str, pinyin_text: str) -> tuple[str, ...]:
    """The readings that a user typed for a word: pinyin, or else English phones as typed."""
    word = word.strip()
    if len(word) > MAX_WORD_CHARACTERS:
        raise InputError("dictionary_word_too_long", limit=MAX_WORD_CHARACTERS)
    if not (matched := symbols(word)).strip():
        raise InputError("dictionary_word_missing")
    if not word.isprintable() or re.search('[。！？"]', word) or _COMMENT.search(word):
        raise InputError("dictionary_not_a_word", word=word)
    if not pinyin_text.strip():
        raise InputError("dictionary_pinyin_missing", word=word)
    readings = parse_pinyin(pinyin_text[:_MAX_PINYIN_CHARACTERS])
    if not readings:
        from textproc.english.typed_phones import parse_phones  # few dictionaries need it

        if parse_phones(pinyin_text):
            return tuple(pinyin_text.split())
        raise InputError("dictionary_not_pinyin", value=pinyin_text[:40])
    if len(readings) > MAX_WORD_SYLLABLES or len(pinyin_text) > _MAX_PINYIN_CHARACTERS:
        raise InputError("dictionary_too_many_syllables", word=word, limit=MAX_WORD_SYLLABLES)
    is_uneven = pinned(tokenise_text(word), Origin.DICTIONARY, readings)[0].symbol == OPAQUE
    # One character may be several syllables, as 瓩 is.
    if is_uneven and re.fullmatch(f"[{HAN}]{{2,}}", matched):
        raise InputError(
            "dictionary_syllable_count_differs",
            word=word,
            characters=len(matched),
            syllables=len(readings),
        )
    return readings


def _parse_lines(text: str, name: str) -> Iterator[_Line]:
    version = _VERSION_LINE.match(text)
    if version and int(version[1]) > VERSION:
        raise FileError("dictionary_too_new", name=name, version=version[1], newest=VERSION)
    lines = _ROW.findall(text.removesuffix("\n") + "\n")
    rows = [_cells(line) for line in lines[:_TITLE_LINES]]
    header = next((i for i, row in enumerate(rows) if any(map(_PINYIN_TITLE.fullmatch, row))), -1)
    # jieba's files may have a word alone on a line; in any other file that is a slip.
    is_jiebas = any(_usage(_fields(line)[1]) not in (None, Usage()) for line in lines)
    for number, line in enumerate(lines):
        try:
            yield _parse_line(line, rows[header] if 0 <= header < number else [], is_jiebas)
        except InputError as error:
            # Only a spreadsheet's first rows can be titles.
            is_title = number == 0 and len(lines) > 1 and _is_title(line, lines[1])
            if not (number <= header or is_title or _SEPARATOR_LINE.fullmatch(line)):
                place = 1 + sum(earlier.count("\n") + 1 for earlier in lines[:number])
                raise InputError("at_line", name=name, line=place, cause=error.message) from error
            yield _Line(line)


def _is_title(line: str, following: str) -> bool:
    """Whether it has no pinyin at all, and stands over rows of several cells."""
    return len(_cells(following)) > 1 and not re.search("[a-z]", line) and len(_cells(line)[0]) > 1


def _parse_line(line: str, titles: Sequence[str], is_jiebas: bool) -> _Line:
    word, rest = _fields(line)
    if not word or word.startswith("```") or _PINYIN_TITLE.fullmatch(rest):  # a chatbot's fence
        return _Line(line)
    try:
        readings = parse_entry(word, rest)
    except InputError:
        if (usage := _usage(rest)) and is_jiebas and len(word) <= MAX_WORD_CHARACTERS:
            return _Line(line, word, (), usage)
        if not (found := _in_cells(_cells(line), titles)):
            raise
    else:
        # With the pinyin first, the second cell is the word even if it could be phones.
        if not (is_english(readings) and (found := _in_cells(_cells(line), titles))):
            return _Line(line, word, readings)
    return _Line(line, found[0], parse_entry(*found))


def _usage(rest: str) -> Usage | None:
    match = _JIEBA_USAGE.fullmatch(rest)
    if not match or (match[2] and not match[1] and not _JIEBA_TAGS.fullmatch(match[2])):
        return None
    return Usage(int(match[1]) if match[1] else None, match[2] or "")


def _cells(line: str) -> list[str]:
    content = _COMMENT.sub("", line.strip("\r\ufeff").replace("\n", " "))[:2000]
    separator = next((mark for mark in "\t,;，" if mark in content), "")
    if not separator:  # perhaps the pinyin comes first, with only a space after it
        match = re.fullmatch(f"([^{HAN}]+)\\s([{HAN}]+)\\s*", content)
        return [match[1].strip(), match[2]] if match else [content.strip()]
    row = next(csv.reader([content.replace("\r", " ")], delimiter=separator))
    return [cell.strip() for cell in row]


def _in_cells(cells: Sequence[str], titles: Sequence[str]) -> tuple[str, str] | None:
    """The word and its pinyin among numbers and remarks, by the titles or else by their look."""
    named = list(zip(titles, cells, strict=False))
    pinyin = next((cell for title, cell in named if _PINYIN_TITLE.fullmatch(title)), None)
    word = next((cell for title, cell in named if _WORD_TITLE.fullmatch(title)), None)
    if pinyin is None:
        pinyin = next((c for c in cells if parse_pinyin(c[:_MAX_PINYIN_CHARACTERS])), None)
    others = [cell for cell in cells if cell and cell != pinyin and not cell.isdigit()]
    word = word or next(iter(others), None)
    return (word, pinyin) if word and pinyin is not None else None


def _fields(line: str) -> tuple[str, str]:
    content = _COMMENT.sub("", line.strip().replace("\n", " ")).lstrip("\ufeff").rstrip(",; \t")
    if not (match := _LINE.fullmatch(content)):
        return content, ""
    return (match[1] or match[2] or match[3]).strip(), match[4].strip('" ')


def parse_dictionary(text: str, name: str) -> UserDictionary:
    """`name` is for messages. Of two lines for one word, the later wins."""
    entries: dict[str, tuple[str, ...]] = {}
    usages = {}
    for _, word, readings, usage in _parse_lines(text, name):
        if word:
            entries[word] = readings or entries.get(word, ())
        if usage:
            usages[word] = usage
    return UserDictionary(entries, usages)


def load_dictionary(path: Path) -> UserDictionary:
    return parse_dictionary(_read(path), str(path))


def _read(path: Path) -> str:
    try:
        return decode_text(read_bytes(path, MAX_FILE_BYTES), str(path))
    except FileError as error:
        if isinstance(error.__cause__, FileNotFoundError):
            return ""
        raise


def update_dictionary(path: Path, changes: Mapping[str, Sequence[str] | None]) -> None:
    """Set each word's readings, or remove it for None. Other lines and comments are kept."""
    changed = {word.strip() for word in changes} - {""}
    entries = {
        word.strip(): parse_entry(word, " ".join(readings))
        for word, readings in changes.items()
        if readings is not None
    }
    unplaced = {word: f"{word}\t{' '.join(readings)}" for word, readings in entries.items()}
    make_folder(path.parent)
    with locked(path):
        lines = []
        has_english = any(map(is_english, entries.values()))
        for line, word, readings, _ in _parse_lines(_read(path) or _HEADER, str(path)):
            if word not in changed:
                lines.append(line)
                has_english |= is_english(readings)
            elif kept := unplaced.pop(word, "") + "".join(_COMMENT.findall(line)):
                lines.append(kept.lstrip())
        text = _with_version("\n".join([*lines, *unplaced.values()]) + "\n", has_english)
        if len(text.encode()) > MAX_FILE_BYTES:
            raise FileError("file_full", path=path, limit=MAX_FILE_BYTES // MEGABYTE)
        write_text(path, text)


def _with_version(text: str, has_english: bool) -> str:
    """The text under the lowest version that can hold it, so that older releases open it too."""
    version = str(VERSION if has_english else 1)
    if line := _VERSION_LINE.match(text):
        return text[: line.start(1)] + version + text[line.end(1) :]
    return f"# yiyang-dictionary {version}\n{text}" if has_english else text
