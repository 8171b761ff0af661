"""Which kind of question English words ask, and with which word."""

import re
from collections.abc import Sequence
from itertools import pairwise

from textproc.sentence import Mood, TextSyllable

_QUESTION_WORD = re.compile("(?:wh(?:at|o|om|ose|ich|en|ere|y)|how)(?:'[a-z]+)?")
_AUXILIARY = re.compile(
    "(?:am|is|are|was|were|do|does|did|have|has|had|can|[cw]ould|should|will|shall|may|might|must)"
    "|[a-z]+n't"
)
_LEAD_IN = re.compile("and|but|so|then|now|well|ok|in|on|at|to|for|from|with|by|of|about|since")


def english_question(syllables: Sequence[TextSyllable]) -> tuple[Mood, range]:
    """The kind of a question by the English words that end it, and the syllables that ask."""
    start = max((i for i, s in enumerate(syllables, 1) if not s.phones), default=0)
    words = [
        (s.hanzi.lower().replace("’", "'"), range(i, i + s.word_length))
        for i, s in enumerate(syllables[start:], start)
        if s.word_position == 0
    ]
    # The last clause that opens as a question decides: When it rains, do you walk?
    asking, opening, is_opening = range(0), 0, True
    for i, (word, places) in enumerate(words):
        if is_opening and _QUESTION_WORD.fullmatch(word):
            asking, opening = places, i
        elif is_opening and _AUXILIARY.fullmatch(word):
            asking, opening = range(0), i
        is_opening = syllables[places[-1]].ends_clause or (
            is_opening and bool(_LEAD_IN.fullmatch(word))
        )
    for (word, places), (following, _) in reversed(list(pairwise(words[opening + 1 :]))):
        is_vague = following in ("so", "something", "anything", "more", "less", "two")
        is_apart = any(s.ends_clause for s in syllables[asking.stop : places.start])
        if word == "or" and not is_vague and (is_apart or not asking):
            return "choice", places
    return "open question" if asking else "question", asking
