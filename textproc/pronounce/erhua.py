"""Whether a 儿 is a suffix or a child, where the dictionaries do not tell."""

from collections.abc import Sequence

from textproc.lexicon.entries import takes_erhua
from textproc.words.segmenter import Word

_WITHOUT_ERHUA = ("w", "x", "r", "p", "c", "cc", "u", "vh", "vs", "m", "nr")
_THINGS = ("n", "vn", "nt", "d", "z", "l", "s")  # any longer word of these kinds may take it
_TAKES_CHILD = "带抱背送寻救陪教唤盼疼卖骂哄喂领携望念思护伴训劝替为"
_BEFORE_THINGS = ("q", "mq", "m", "rz", "a", "b", "u")


def is_suffix(words: Sequence[Word], index: int) -> bool:
    """For a 儿 that is a word of its own."""
    host = words[index - 1]
    if not index or host.tag in _WITHOUT_ERHUA or _takes_child(words, index - 1, host.text):
        return False
    return takes_erhua(host.text[-1]) or (len(host.text) > 1 and host.tag in _THINGS)


def is_verb_and_child(words: Sequence[Word], index: int) -> bool:
    """带儿 is a strap in 这根带儿, but not in 带儿看病."""
    text = words[index].text
    return text[1:] == "儿" and _takes_child(words, index, text[0])


def _takes_child(words: Sequence[Word], index: int, verb: str) -> bool:
    if len(verb) > 1 or verb not in _TAKES_CHILD:
        return False
    if index and words[index - 1].tag in _BEFORE_THINGS:
        return False
    following = next((word for word in words[index + 1 :] if word.text != "儿"), None)
    return following is not None and following.tag not in ("w", "a", "u", "dg")  # 带儿松了
