"""A file of rules: on each line a pattern, a tab, and what to say. docs/text.md has the rest."""

import csv
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from resources.errors import FileError, InputError
from resources.files import MEGABYTE, make_folder, read_bytes, write_text
from resources.locks import locked
from resources.messages import Message, Warn, ignore
from resources.text_files import decode_text
from textproc.user_rules.legado import legado_rules
from textproc.user_rules.rule import TextRule

VERSION = 1
MAX_FILE_BYTES = 2 * MEGABYTE
_HEADER = f"# yiyang-rules {VERSION}\n# On each line a pattern, a tab, and what to say.\n"
_VERSION_LINE = re.compile(r"# yiyang-rules ([0-9]{1,9})")
_COMMENT = re.compile(r"\s*$|#(?:\s|$)")
_ALL_QUOTED = re.compile(r'"[^\t]{1,20000}"(?:\t"[^\t]{0,20000}")+')
_OTHER_PARTING = re.compile(r"\S[,;= ]")
_OFF = "#off\t"


def load_rules(path: Path, warn: Warn = ignore) -> tuple[TextRule, ...]:
    """From a file in our own form, or from Legado's JSON."""
    text = _read(path)
    if path.suffix.lower() == ".json":
        return legado_rules(text, path, warn)
    rules = tuple(rule for _, rule in _lines(text, path) if rule)
    plain = [rule for rule in rules if not rule.is_regular]
    if "\t" not in text and plain and all(_OTHER_PARTING.search(r.pattern) for r in plain):
        warn(Message("rules_have_no_tab", path=path))
    return rules


def update_rules(path: Path, old: TextRule | None, new: Sequence[TextRule]) -> None:
    """Put `new` in place of `old`, or at the end. Other lines and comments are kept."""
    make_folder(path.parent)
    with locked(path):
        lines = list(_lines((_read(path) if path.exists() else "") or _HEADER, path))
        rules = [rule for _, rule in lines]
        place = rules.index(old) if old and old in rules else len(lines)
        added = [rule for rule in dict.fromkeys(new) if rule == old or rule not in rules]
        lines[place : place + 1] = [(_line_of(rule), rule) for rule in added]
        text = "".join(f"{line}\n" for line, _ in lines)
        if len(text.encode()) > MAX_FILE_BYTES:
            raise FileError("file_full", path=path, limit=MAX_FILE_BYTES // MEGABYTE)
        write_text(path, text)


def _read(path: Path) -> str:
    return decode_text(read_bytes(path, MAX_FILE_BYTES), str(path))


def _lines(text: str, path: Path) -> Iterator[tuple[str, TextRule | None]]:
    if (header := _VERSION_LINE.match(text)) and int(header[1]) > VERSION:
        raise FileError("rules_too_new", path=path, version=header[1], newest=VERSION)
    for number, line in enumerate(re.split(r"\r\n?|\n", text.rstrip("\r\n")), 1):
        if _COMMENT.match(line):
            yield line, None
            continue
        cells = line.removeprefix(_OFF)
        if _ALL_QUOTED.fullmatch(cells):  # as a spreadsheet may save it
            cells = "\t".join(next(csv.reader([cells], delimiter="\t")))
        pattern, said, note = f"{cells}\t\t".split("\t")[:3]
        if pattern.startswith("/"):
            if "\t" not in line and re.fullmatch(r"/.+/ +[^/]*[^/\s]\s*", line):
                raise FileError("rule_needs_a_tab", path=path, number=number)
            pattern = pattern.rstrip()
        try:
            yield line, TextRule(pattern, said.strip(), note.strip(), not line.startswith(_OFF))
        except InputError as error:
            raise FileError(
                "rule_in_line", path=path, number=number, cause=error.message
            ) from error


def _line_of(rule: TextRule) -> str:
    return f"{'' if rule.is_on else _OFF}{rule.pattern}\t{rule.said}" + (
        rule.note and f"\t{rule.note}"
    )
