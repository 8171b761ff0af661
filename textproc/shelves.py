"""Large word lists that open at once: lines are kept as bytes and parsed one shelf at a time."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from resources.archive import load_archive, save_archive
from resources.paths import SHIPPED

TEXT_DATA = SHIPPED / "text"
_KIND, _VERSION = "word-list", 1


class Shelves:
    """Lines of text, filed under one character each."""

    def __init__(self, path: Path) -> None:
        archive = load_archive(path, _KIND, _VERSION)
        self._labels: str = archive.meta["labels"]
        self.tables: dict[str, str] = archive.meta["tables"]
        self._ends = archive.arrays["ends"]
        self._text = archive.arrays["text"]

    def lines(self, label: str) -> list[str]:
        return self._shelf(label).splitlines()

    def find(self, label: str, opening: str) -> str:
        """The rest of the line that starts with `opening`, or "" if none does."""
        return ("\n" + self._shelf(label)).partition("\n" + opening)[2].partition("\n")[0]

    def _shelf(self, label: str) -> str:
        index = self._labels.find(label)
        if index < 0:
            return ""
        start = self._ends[index - 1] if index else 0
        return self._text[start : self._ends[index]].tobytes().decode()


def save_shelves(
    path: Path, shelves: Mapping[str, Sequence[str]], tables: Mapping[str, str] | None = None
) -> None:
    """`tables` are small strings that are wanted whole."""
    texts = ["\n".join(lines).encode() for lines in shelves.values()]
    arrays: dict[str, NDArray[Any]] = {
        "ends": np.cumsum([len(text) for text in texts], dtype=np.int32),
        "text": np.frombuffer(b"".join(texts), np.uint8),
    }
    meta = {"labels": "".join(shelves), "tables": dict(tables or {})}
    save_archive(path, _KIND, _VERSION, meta, arrays)
