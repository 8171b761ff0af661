"""How likely each character is as a surname, in a given name, and in a foreign name."""

import math
from collections import Counter
from collections.abc import Callable

from text_data import sources
from text_data.sources import Sense

_MIN_TRANSLITERATIONS = 6
_NEVER_IN_NAMES = "的了是在与也都就又说把被这那他她我你们吗呢吧着不很还从对等及称将已但而或让给到去"
_SELDOM_IN_NAMES = "和以向为于同因曾会能要来上下后时所自有无率用任请见出则并即便只再当更最"


def role_costs(
    counted: dict[str, tuple[int, str]], cedict: dict[str, list[Sense]]
) -> Callable[[str], tuple[str, str, str]]:
    """Minus the log probability of a character in each role, or "" if it never has it."""
    surnames = {
        item.partition("=")[0]: float(per_thousand) / 1000
        for per_thousand, *items in sources.own_lines("surnames.txt")
        for item in items
    }
    people = [w for w, (_, tag) in counted.items() if tag in ("nr", "nrfg") and len(w) == 3]
    people = [word for word in people if surnames.get(word[0], 0) > 0.0005]
    # jieba's names include two-character ones with the next word stuck on (段誉扶), so a
    # character must also be seen in the middle of a name to count in full at its end.
    middle, last = (Counter(word[place] for word in people) for place in (1, 2))
    given = {c: middle[c] + min(last[c], 8 * middle[c] + 1) for c in middle | last}
    given |= {c: given[c] / 30 for c in _SELDOM_IN_NAMES if c in given}
    foreign = Counter(
        hanzi
        for word, (_, tag) in counted.items()
        if tag == "nrt" and len(word) > 2 and (word not in cedict or cedict[word][0].is_proper)
        for hanzi in word
    )
    given_total, foreign_total = sum(given.values()), foreign.total()

    def costs(hanzi: str) -> tuple[str, str, str]:
        if hanzi in _NEVER_IN_NAMES:
            return "", "", ""
        is_foreign = foreign[hanzi] >= _MIN_TRANSLITERATIONS
        return (
            _cost(surnames.get(hanzi, 0)),
            _cost(given.get(hanzi, 0) / given_total),
            _cost(is_foreign * foreign[hanzi] / foreign_total),
        )

    return costs


def _cost(probability: float) -> str:
    return f"{-math.log(probability):.1f}" if probability else ""
