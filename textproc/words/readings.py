"""The readings that a user may choose among."""

from textproc.characters import tokenise_text
from textproc.lexicon.entries import character


def readings_of(hanzi: str) -> tuple[str, ...]:
    """A character's possible readings, commonest first. One with a suffixed 儿 has them with r."""
    symbols = [token.symbol for token in tokenise_text(hanzi)]
    if symbols[1:] == ["儿"]:
        plain = readings_of(hanzi[0])
        return tuple(f"{r[:-1]}r{r[-1]}" for r in plain if r[:-1] not in ("e", "er"))
    return character(symbols[0]).readings if len(symbols) == 1 else ()
