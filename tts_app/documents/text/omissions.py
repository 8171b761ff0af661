"""What a reader leaves out of a document, told in one warning for each kind."""

from collections import defaultdict
from collections.abc import Callable
from enum import StrEnum

Warn = Callable[[str], None]
_EXAMPLES, _EXAMPLE_CHARACTERS = 3, 24


class Omitted(StrEnum):
    NOTES = "footnotes and endnotes"
    MARKS = "raised numbers that look like marks of notes"
    HIDDEN = "hidden text"
    GUIDES = "phonetic guides that give no reading"
    FORMULAS = "formulas that are pictures or too long, after these words"
    PICTURES = "pictures inside sentences, after these words"
    SYMBOLS = "symbols of a special font, after these words"
    INSERTS = "embedded documents, after these words"
    LOST_PAGES = "pages that are missing or damaged"
    SIDE_PAGES = "pages outside the reading order"
    PICTURE_PAGES = "pages that are only pictures"
    UNMAPPED = "text whose font does not name its characters, on these pages"
    CODE = "blocks of code"
    MARGINS = "running heads and watermarks"
    TRANSLATIONS = "lines in a second language"


class Omissions:
    def __init__(self) -> None:
        self._examples: defaultdict[Omitted, list[str]] = defaultdict(list)

    def add(self, kind: Omitted, example: str) -> None:
        words = " ".join(example.split())
        self._examples[kind].append(
            words[:_EXAMPLE_CHARACTERS] + "…" * (len(words) > _EXAMPLE_CHARACTERS)
        )

    def add_after(self, kind: Omitted, words: str) -> None:
        """For what has no text of its own to be known by."""
        self.add(kind, words[-_EXAMPLE_CHARACTERS:])

    def report(self, name: str, warn: Warn) -> None:
        for kind, examples in self._examples.items():
            distinct = list(dict.fromkeys(examples))
            shown = [*map(repr, distinct[:_EXAMPLES]), *["…"] * (len(distinct) > _EXAMPLES)]
            warn(f"{name}: left out {kind} ({len(examples)} in all): {', '.join(shown)}")
