"""Going on after a pause.

Speech Dispatcher resumes a message by sending it again from its last full stop. It knows only the
Latin one, so a Chinese text would start over.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

_WORDS = re.compile(r"\w+")


class Bookmark(NamedTuple):
    markup: str
    position: int

    def start_in(self, markup: str) -> int:
        """The same place in the message as it is sent again, and 0 in any other message.

        On its second way it may gain words, as its signs are named once more.
        """
        again = _words_backwards(markup)
        start = 0
        for old in _words_backwards(self.markup):
            new = next((each for each in again if each[0] == old[0]), None)
            if new is None:
                break
            if old.end() <= self.position:  # all that is left agrees, and the words before too
                return start
            start = new.start() + max(self.position - old.start(), 0)
        return 0


def _words_backwards(markup: str) -> Iterator[re.Match[str]]:
    """Without the closing tag, which all messages share."""
    return reversed(list(_WORDS.finditer(markup, 0, markup.rindex("<"))))
