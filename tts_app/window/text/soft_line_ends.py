"""Line ends that are shown but are not in the text.

Qt lays a paragraph out afresh at each key, so a very long one is shown as several.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate, pairwise

from PySide6.QtGui import QTextCursor, QTextDocument

UTF_16 = "utf-16-le", "surrogatepass"
MAX_PARAGRAPH_CHARACTERS = 4000
_PART_CHARACTERS = MAX_PARAGRAPH_CHARACTERS // 2  # so that a part has room to grow
_GOOD_ENDS = (
    re.compile(r".*[。！？!?][”’」』）]*", re.DOTALL),
    re.compile(r".*[，、；,;\s]", re.DOTALL),
)


class Folds:
    """The line ends added to a document. `places` are their indices in the shown text."""

    def __init__(self, document: QTextDocument) -> None:
        self.places: list[int] = []
        self._document = document
        # Each selects one, so Qt follows it through any change, and no typed line end is mistaken.
        self._marks: list[QTextCursor] = []

    def in_text(self, shown_index: int) -> int:
        return shown_index - bisect_left(self.places, shown_index)

    def in_shown(self, index: int) -> int:
        """An index of the real text as one of the shown text. At a fold, it lies after it."""
        numbers = range(len(self.places))
        return index + bisect_left(numbers, index + 1, key=lambda n: self.places[n] - n)

    def unfolded(self, shown: str, start: int, end: int) -> str:
        inside = [place for place in self.places if start <= place < end]
        return "".join(shown[a + 1 : b] for a, b in pairwise([start - 1, *inside, end]))

    def locate(self, shown: str) -> None:
        """Bring `places` up to date after the document has changed."""
        self._marks = [mark for mark in self._marks if mark.anchor() < mark.position()]
        self.places = sorted(mark.selectionStart() for mark in self._marks)
        if self.places and self._document.characterCount() - 1 != len(shown):
            encoded = shown.encode(*UTF_16)
            parts = (encoded[2 * a : 2 * b] for a, b in pairwise([0, *self.places]))
            self.places = list(accumulate(len(part.decode(*UTF_16)) for part in parts))

    def fold(self, shown: str, start: int, end: int) -> bool:
        """Fold the long paragraphs that touch a span, and tell whether there were any."""
        parts = [shown[a:b] for a, b in pairwise([0, *_cuts(shown, start, end)])]
        if not parts:
            return False
        cursor, units = QTextCursor(self._document), -1
        cursor.beginEditBlock()
        for part in parts:
            units += 1 + len(part.encode(*UTF_16)) // 2
            cursor.setPosition(units)
            cursor.insertBlock()
            mark = QTextCursor(self._document)
            mark.setPosition(units)
            mark.setPosition(units + 1, QTextCursor.MoveMode.KeepAnchor)
            mark.setKeepPositionOnInsert(True)
            self._marks.append(mark)
        cursor.endEditBlock()
        return True


def _cuts(shown: str, start: int, end: int) -> Iterator[int]:
    left = shown.rfind("\n", 0, start) + 1
    while left <= end:
        right = shown.find("\n", left)
        right = len(shown) if right < 0 else right
        while right - left > MAX_PARAGRAPH_CHARACTERS:
            window = left + _PART_CHARACTERS // 2, left + _PART_CHARACTERS
            ends = (pattern.match(shown, *window) for pattern in _GOOD_ENDS)
            left = next((match.end() for match in ends if match), window[1])
            yield left
        left = right + 1
