"""Each typed character as the plain one that it stands for."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from textproc.lexicon.entries import simplified_forms
from textproc.sentence import PLAIN, Manner, Span
from textproc.tokens import OPAQUE, Token, is_hanzi

# Emoji, arrows, shapes, box drawing and other pictures, which are silent by nature.
PICTURES = (
    "©®™℠ℹⓂ〰〽㊗㊙\u2190-\u21ff\u2300-\u23ff\u2500-\u2775\u2794-\u27bf\u27f0-\u27ff\u2900-\u297f"
    "\u2b00-\u2bff\U0001f000-\U0001faff"
)
# PDF files are full of these radicals, which NFKC leaves alone.
_RADICALS = dict(
    zip(
        "⺁⺇⺋⺎⺏⺐⺒⺓⺛⺜⺝⺟⺠⺢⺩⺬⺮⺲⺶⺼⻁⻂⻃⻄⻅⻆⻇⻈⻉⻊⻋⻐⻑⻒⻓⻔⻘⻙⻚⻛⻜⻝⻢⻣⻤⻥⻦⻧⻨⻩⻪⻫⻬⻭⻮⻯⻰⻱⻲⻳",
        "厂几巳兀尤尤巳幺旡日月母民水王示竹网羊月虎衣西西见角角言贝足车金长长长门青韦页风飞食马骨鬼鱼鸟卤麦黄黾齐齐齿齿龙龙龟龟龟",
        strict=True,
    )
)
_LOOK_ALIKES = _RADICALS | dict(zip("−‐‑‒–〜∶︰∕⁄’⩽⩾≦≧ɑɡº˚", "-----~:://'≤≥≤≥ag°°", strict=True))
_LOOK_ALIKES |= {
    "⋯": "…",
    "─": "—",
    "丶": "、",  # strokes that are typed for the marks that they look like
    "丨": "|",
    OPAQUE: "",
    "\u115f": "",
    "\u1160": "",
    "\u3164": "",
    "\u2800": " ",
}
# NFKC would lose what these mean: ² is not 2, nor ， the comma of 1,000.
_KEPT = re.compile(f"[，…²³¹⁰⁴-⁹⁻¼-¾⅐-⅞Ⅰ-ⅻ①-⒛㈠-㈩㊀-㊉№˙´¨¯¸{PICTURES}]")
_INVISIBLE = ("Cf", "Cc", "Mn", "Me")


@lru_cache(maxsize=20_000)
def _fold(character: str) -> tuple[tuple[str, str], ...]:
    """The symbol and text of each token that a character gives."""
    if character.isspace():
        return ((" ", " "),)
    if character in _LOOK_ALIKES:
        plain = _LOOK_ALIKES[character]
    elif unicodedata.category(character) in _INVISIBLE:
        plain = ""
    else:
        plain = character if _KEPT.match(character) else unicodedata.normalize("NFKC", character)
    if len(plain) == 1 and unicodedata.category(character)[0] == "P":
        return ((plain, character),)
    visible = (_LOOK_ALIKES.get(c, c) for c in plain if unicodedata.category(c) not in _INVISIBLE)
    return tuple((simplified_forms().get(c, c), c) for c in visible)


def tokenise(characters: Iterable[tuple[str, Span]], manner: Manner = PLAIN) -> list[Token]:
    """A token for each character and its span; none if invisible, and one for a run of spaces."""
    tokens: list[Token] = []
    for character, span in characters:
        if tokens and character in "々\u0300\u0301\u0304\u0306\u0308\u030c":
            last = tokens[-1]
            if character == "々" and is_hanzi(last.symbol):
                tokens.append(last._replace(span=span))
                continue
            if len(accented := unicodedata.normalize("NFC", last.symbol + character)) == 1:
                tokens[-1] = Token(accented, accented, (last.span[0], span[1]), manner)
                continue
        for symbol, text in _fold(character):
            if symbol != " " or not tokens or tokens[-1].symbol != " ":
                tokens.append(Token(symbol, text, span, manner))
    return tokens


def tokenise_text(text: str, offset: int = 0) -> list[Token]:
    return tokenise((character, (i, i + 1)) for i, character in enumerate(text, offset))


def is_silent(symbol: str) -> bool:
    """Whether nothing is lost when this goes unsaid: punctuation, space, pictures and markup."""
    return unicodedata.category(symbol)[0] in "PZ" or bool(
        re.match(f"[~|^`´<>=+{PICTURES}]", symbol)
    )
