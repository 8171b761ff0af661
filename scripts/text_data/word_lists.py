"""Listing and writing the files that `textproc.lexicon.word_lists` reads."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from resources.archive import save_archive
from textproc.lexicon.word_lists import KIND, TEXT_DATA, VERSION, WordList


def all_words() -> Iterator[str]:
    lexicon = WordList(TEXT_DATA / "lexicon.npz")
    for hanzi in lexicon.labels:
        for line in lexicon.lines(hanzi)[1:]:  # the first line is of the character itself
            yield hanzi + line.partition("\t")[0]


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
    save_archive(path, KIND, VERSION, meta, arrays)
