"""The user's dictionary: a plain-text file with a word and its pinyin on each line."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from resources.decoding import decode_text
from resources.errors import FileError, InputError
from resources.files import MEGABYTE, make_folder, read_bytes, write_text
from resources.locking import locked
from textproc.characters import tokenise_text
from textproc.tokens import HAN, OPAQUE, Origin, Token, as_word, pinned, symbols_of
from textproc.typed_pinyin import parse_pinyin

VERSION = 1
MAX_FILE_BYTES = 10 * MEGABYTE
MAX_WORD_CHARACTERS = 40
MAX_WORD_SYLLABLES = 40
_MAX_PINYIN_CHARACTERS = 20 * MAX_WORD_SYLLABLES
_HEADER = f"# yiyang-dictionary {VERSION}\n# A word and its pinyin on each line: 银行 yin2 hang2"
_VERSION_LINE = re.compile(r"[\s\"]*#\s*yiyang-dictionary\s+([0-9]{1,9})")
_COMMENT = re.compile(r"(?:^|(?<!\s)\s++)\"?[#＃].*")
# Spreadsheets quote a word or end it with a tab, comma or semicolon; people also type = and :.
_LINE = re.compile(
    r'(?:"([^"]+)"|([^\t]++)(?=\t++[^\t])|(.[^\s,，;；=＝:：|]*))[\s,，;；=＝:：|]*(.*)'
)
_COLUMN_TITLES = re.compile("pinyin|readings?|拼音|读音|讀音", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class UserDictionary:
    entries: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @cached_property
    def _by_symbols(self) -> dict[str, tuple[str, ...]]:
        return {_symbols(word): readings for word, readings in self.entries.items()}

    @cached_property
    def _longest(self) -> dict[str, int]:
        """For each first character, the length of the longest word."""
        return {word[0]: len(word) for word in sorted(filter(None, self._by_symbols), key=len)}

    def applied(self, tokens: list[Token]) -> list[Token]:
        """The tokens with this dictionary's words pinned, the leftmost and longest first."""
        # Markup is nearer to the text than the dictionary is, so what it settles is hidden.
        text = "".join(
            [OPAQUE if token.readings or token.word_tokens else token.symbol for token in tokens]
        )
        result: list[Token] = []
        start = 0
        while start < len(text):
            end = self._word_end(text, start)
            if end == start:
                result.append(tokens[start])
                start += 1
                continue
            said = pinned(tokens[start:end], Origin.DICTIONARY, self._by_symbols[text[start:end]])
            # One character alone takes its reading and stays in whatever word it is part of.
            result += as_word(said) if end - start > 1 else said
            start = end
        return result

    def _word_end(self, text: str, start: int) -> int:
        if text[start] in self._longest and not _is_inside_word(text, start):
            for end in range(min(start + self._longest[text[start]], len(text)), start, -1):
                if text[start:end] in self._by_symbols and not _is_inside_word(text, end):
                    return end
        return start


def _symbols(word: str) -> str:
    """The word as text is matched: in either script, and at either width."""
    return symbols_of(tokenise_text(word))


def _is_inside_word(text: str, index: int) -> bool:
    pair = text[index - 1 : index + 1] if index else ""
    return len(pair) == 2 and pair.isascii() and (pair.isalpha() or pair.isdigit())


def parse_entry(word: str, pinyin_text: str) -> tuple[str, ...]:
    """The readings that a user typed for a word."""
    word = word.strip()
    if len(word) > MAX_WORD_CHARACTERS:
        raise InputError(f"a word is over the limit of {MAX_WORD_CHARACTERS} characters; split it")
    if not (symbols := _symbols(word)).strip():
        raise InputError("the word is missing; give a word and then its pinyin")
    if not word.isprintable() or re.search('[。！？"]', word) or _COMMENT.search(word):
        raise InputError(
            f"{word!r} cannot be a word; leave out sentence ends, quotes and a first #"
        )
    if not pinyin_text.strip():
        raise InputError(f"{word} has no pinyin; write it like 银行 yin2 hang2")
    readings = parse_pinyin(pinyin_text[:_MAX_PINYIN_CHARACTERS])
    if not readings:
        raise InputError(f"{pinyin_text[:40]!r} is not pinyin with tones; write it like yin2 hang2")
    if len(readings) > MAX_WORD_SYLLABLES or len(pinyin_text) > _MAX_PINYIN_CHARACTERS:
        raise InputError(f"{word} is over the limit of {MAX_WORD_SYLLABLES} syllables; split it")
    is_uneven = pinned(tokenise_text(word), Origin.DICTIONARY, readings)[0].symbol == OPAQUE
    # One character may be several syllables, as 瓩 is.
    if is_uneven and re.fullmatch(f"[{HAN}]{{2,}}", symbols):
        raise InputError(
            f"{word} has {len(symbols)} characters but {len(readings)} syllables; give one for each"
        )
    return readings


def _parse_lines(text: str, name: str) -> Iterator[tuple[str, str, tuple[str, ...]]]:
    """Each line with its word and readings, which are empty for a comment or a blank."""
    version = _VERSION_LINE.match(text)
    if version and int(version[1]) > VERSION:
        raise FileError(
            f"{name} is from a newer Yiyang (dictionary version {version[1]}, and this one reads "
            f"up to {VERSION}); upgrade Yiyang"
        )
    for number, line in enumerate(text.removesuffix("\n").split("\n"), 1):
        word, pinyin_text = _fields(line)
        if not word or _COLUMN_TITLES.fullmatch(pinyin_text):
            yield line, "", ()
            continue
        try:
            yield line, word, parse_entry(word, pinyin_text)
        except InputError as error:
            raise InputError(f"{name}, line {number}: {error}") from error


def _fields(line: str) -> tuple[str, str]:
    content = _COMMENT.sub("", line.strip()).lstrip("\ufeff").rstrip(",; \t")
    if not (match := _LINE.fullmatch(content)):
        return content, ""
    return (match[1] or match[2] or match[3]).strip(), match[4].strip('" ')


def parse_dictionary(text: str, name: str) -> UserDictionary:
    """`name` is for messages. Of two lines for one word, the later wins."""
    return UserDictionary(
        {word: readings for _, word, readings in _parse_lines(text, name) if word}
    )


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
    unplaced = {
        word.strip(): f"{word.strip()}\t{' '.join(parse_entry(word, ' '.join(readings)))}"
        for word, readings in changes.items()
        if readings is not None
    }
    make_folder(path.parent)
    with locked(path):
        lines = []
        for line, word, _ in _parse_lines(_read(path) or _HEADER, str(path)):
            if word not in changed:
                lines.append(line)
            elif kept := unplaced.pop(word, "") + "".join(_COMMENT.findall(line)):
                lines.append(kept.lstrip())
        text = "\n".join([*lines, *unplaced.values()]) + "\n"
        if len(text.encode()) > MAX_FILE_BYTES:
            raise FileError(f"{path} is at the limit of {MAX_FILE_BYTES // MEGABYTE} MB; prune it")
        write_text(path, text)
