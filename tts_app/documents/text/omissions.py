"""What a reader leaves out of a document, told in one warning for each kind."""

from collections import defaultdict
from enum import StrEnum

from resources.messages import Message, Warn, shortened

_EXAMPLES, _EXAMPLE_CHARACTERS = 3, 24


class Omitted(StrEnum):
    """Each value is the code of a message that names the kind."""

    NOTES = "omitted_notes"
    MARKS = "omitted_marks"
    HIDDEN = "omitted_hidden"
    GUIDES = "omitted_guides"
    FORMULAS = "omitted_formulas"
    PICTURES = "omitted_pictures"
    SYMBOLS = "omitted_symbols"
    INSERTS = "omitted_inserts"
    LOST_PAGES = "omitted_lost_pages"
    SIDE_PAGES = "omitted_side_pages"
    PICTURE_PAGES = "omitted_picture_pages"
    UNMAPPED = "omitted_unmapped"
    CODE = "omitted_code"
    MARGINS = "omitted_margins"
    UNTIMED = "omitted_untimed"
    SHEETS = "omitted_sheets"
    COLUMNS = "omitted_columns"
    TRANSLATIONS = "omitted_translations"
    CHARTS = "omitted_charts"
    SIGNS = "omitted_signs"
    TABLE_LAYOUT = "omitted_table_layout"
    FORMULA_LAYOUT = "omitted_formula_layout"


class Omissions:
    def __init__(self) -> None:
        self._examples: defaultdict[Omitted, list[str]] = defaultdict(list)

    def add(self, kind: Omitted, example: str) -> None:
        words = " ".join(example.split())
        self._examples[kind].append(shortened(words, _EXAMPLE_CHARACTERS))

    def add_after(self, kind: Omitted, words: str) -> None:
        """Record an omission that has no text, such as a picture, by the words before it."""
        self.add(kind, words[-_EXAMPLE_CHARACTERS:])

    def report(self, name: str, warn: Warn) -> None:
        for kind, examples in self._examples.items():
            distinct = list(dict.fromkeys(examples))
            shown = [*map(repr, distinct[:_EXAMPLES]), *["…"] * (len(distinct) > _EXAMPLES)]
            what, count, listed = Message(kind.value), len(examples), ", ".join(shown)
            warn(Message("document_left_out", name=name, kind=what, count=count, examples=listed))
