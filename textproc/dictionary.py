"""The user's dictionary: a plain-text file of words and their readings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from resources.decoding import read_text
from resources.errors import InputError
from textproc.pinyin import is_pinyin


@dataclass(frozen=True, eq=False)
class UserDictionary:
    entries: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


def parse_entry(word: str, pinyin_text: str) -> tuple[str, ...]:
    readings = tuple(pinyin_text.split())
    if not readings or not all(map(is_pinyin, readings)):
        raise InputError(f"{pinyin_text!r} is not pinyin for {word}; write it like ni3 hao3")
    return readings


def parse_dictionary(text: str, name: str) -> UserDictionary:
    entries = {}
    for number, line in enumerate(text.split("\n"), 1):
        if fields := line.partition("#")[0].split():
            try:
                entries[fields[0]] = parse_entry(fields[0], " ".join(fields[1:]))
            except InputError as error:
                raise InputError(f"{name}, line {number}: {error}") from error
    return UserDictionary(entries)


def load_dictionary(path: Path) -> UserDictionary:
    return parse_dictionary(read_text(path), str(path)) if path.exists() else UserDictionary()
