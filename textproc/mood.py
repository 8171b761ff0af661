"""Whether a sentence states, exclaims or asks, and with which word it asks."""

import re

from textproc.sentence import Mood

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
