"""Whether a sentence states, exclaims or asks, and with which word it asks."""

import re
from collections.abc import Sequence
from itertools import pairwise

from textproc.sentence import Mood, TextSyllable

_ENDING = re.compile(r"[吗呢]?[\W_]*$")
_YES_OR_NO = re.compile("[吗吧嘛]$|(?<![什怎那这多要])么$")
_OR = re.compile("(?<=..)还是(?=.)")  # right after a short subject, it means "still"
_QUESTION_WORD = re.compile(
    r"""(?: 为?什么 | 怎么样? | 怎样 | 如何 | 为何 | 何[时处必苦不] | 谁 | 啥 | 咋 | 干[吗嘛]
          | 哪(?!怕)[里儿个些位]? | 多少 | (?<![很许好太最更不再过众])多[久大长远高重深宽]
          | (?<![好十这那前茶没])几(?![乎何率])
          | (?P<verb>.)[不没](?P=verb) | [是能可]否 | (?<=了)没有?$
        )(?![都也么里儿个些位]?[都也])""",  # 什么都 and 谁也 mean "any"
    re.VERBOSE,
)


_ENGLISH_QUESTION_WORD = re.compile("(?:wh(?:at|o|om|ose|ich|en|ere|y)|how)(?:'[a-z]+)?")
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
        if is_opening and _ENGLISH_QUESTION_WORD.fullmatch(word):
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


def mood_of(spoken: str, syllables: str, last_clause: int) -> tuple[Mood, range]:
    """The mood, and the syllables that ask. `syllables` has one character for each."""
    ending = _ENDING.search(spoken[-40:])
    marks = ending[0] if ending else ""
    if not re.search("[?？]", marks) and marks.strip() != "吗":
        return "exclamation" if re.search("[!！]", marks) else "statement", range(0)
    if _YES_OR_NO.search(syllables) and not re.search("干[吗嘛]$", syllables):
        return "question", range(0)
    word, choices = _QUESTION_WORD.search(syllables, last_clause), list(_OR.finditer(syllables))
    # In 你怎么还是不去, it means "still" too.
    if choices and not (word and word.end() == choices[-1].start()):
        return "choice", range(*choices[-1].span())
    if word := word or _QUESTION_WORD.search(syllables):
        return "open question", range(*word.span())
    return "question", range(0)
