"""Large word lists that open at once: lines are kept as bytes and parsed only when asked for."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from resources.archive import load_archive, save_archive
from resources.paths import SHIPPED

TEXT_DATA = SHIPPED / "text"
_KIND, _VERSION = "word-list", 1


class WordList:
    """A file of text lines in sections, each labelled with one character."""

    def __init__(self, path: Path) -> None:
        archive = load_archive(path, _KIND, _VERSION)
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

    def _place(self, label: str) -> tuple[int, int]:
        if label not in self._places:
            index = self.labels.find(label)
            if index < 0:
                return 0, 0
            self._places[label] = int(self._ends[index - 1]) if index else 0, int(self._ends[index])
        return self._places[label]


def save_word_list(
    path: Path, sections: Mapping[str, Sequence[str]], tables: Mapping[str, str] | None = None
) -> None:
    """Write the lines of each section by its label, and small named strings that load whole."""
    texts = ["\n".join(lines).encode() for lines in sections.values()]
    arrays: dict[str, NDArray[Any]] = {
        "ends": np.cumsum([len(text) for text in texts], dtype=np.int32),
        "text": np.frombuffer(b"".join(texts), np.uint8),
    }
    meta = {"labels": "".join(sections), "tables": dict(tables or {})}
    save_archive(path, _KIND, _VERSION, meta, arrays)
