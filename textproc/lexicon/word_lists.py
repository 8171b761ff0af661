"""Large word lists that open at once: lines are kept as bytes and parsed only when asked for."""

import re
from pathlib import Path

from resources.archive import load_archive
from resources.paths import SHIPPED

TEXT_DATA = SHIPPED / "text"
KIND, VERSION = "word-list", 1


class WordList:
    """A file of text lines in sections, each labelled with one character."""

    def __init__(self, path: Path) -> None:
        archive = load_archive(path, KIND, VERSION)
        self.labels: str = archive.meta["labels"]
        self.tables: dict[str, str] = archive.meta["tables"]
        self._ends = archive.arrays["ends"]
        self._text = archive.arrays["text"].tobytes()
        self._places: dict[str, tuple[int, int]] = {}

    def lines(self, label: str) -> list[str]:
        start, end = self._place(label)
        return self._text[start:end].decode().splitlines()

    def find(self, label: str, opening: str, *, skip_first: bool = False) -> str | None:
        """What follows `opening` on the first line of a section that starts with it, or None."""
        (start, end), text, key = self._place(label), self._text, opening.encode(errors="replace")
        if start == end:
            return None
        if skip_first or not text.startswith(key, start, end):
            start = text.find(b"\n" + key, start, end) + 1
            if not start:
                return None
        line_end = text.find(b"\n", start, end)
        return text[start + len(key) : end if line_end < 0 else line_end].decode()

    def find_all(self, label: str, opening: str) -> list[str]:
        """What follows `opening` on each line of a section that starts with it."""
        (start, end), key = self._place(label), re.escape(opening.encode(errors="replace"))
        return [
            rest.decode() for rest in re.findall(b"(?m)^" + key + b"(.*)", self._text[start:end])
        ]

    def _place(self, label: str) -> tuple[int, int]:
        if label not in self._places:
            index = self.labels.find(label)
            if index < 0:
                return 0, 0
            self._places[label] = int(self._ends[index - 1]) if index else 0, int(self._ends[index])
        return self._places[label]
