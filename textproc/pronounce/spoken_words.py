"""A sentence as its words that make a sound, each with the pause that its punctuation asks for."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from textproc.lexicon import ERHUA
from textproc.markup.attributes import MAX_PAUSE_S
from textproc.pinyin import is_pinyin
from textproc.segmenter import Word
from textproc.sentence import Break, Override, Span, SyllableKey
from textproc.tokens import OPAQUE, Origin, Pause, Token, is_hanzi

_CLAUSE = Pause(Break.BREATH, ends_clause=True)
_MARKS = {
    **dict.fromkeys("，,;:。!?…—―|", _CLAUSE),
    "、": Pause(Break.BREATH),
    **dict.fromkeys("()[]【】〔〕〖〗{}/\\~→", Pause(Break.PHRASE)),
    **dict.fromkeys('“”‘"「」『』《》〈〉·•・-', Pause(Break.WORD)),
}
_TYPED_BREAK = Pause(Break.BREATH, is_typed=True)
_NO_OVERRIDE = Override()


class Sound(NamedTuple):
    token: Token  # its span covers a suffixed 儿 too
    part: int
    lexical: str
    is_chosen: bool  # the user picked the reading
    break_level: Break | None  # the user's


class SpokenWord(NamedTuple):
    text: str
    tag: str
    whole_tag: str
    sounds: tuple[Sound, ...]
    pause: Pause | None = None  # what follows it


def spoken_words(
    tokens: Sequence[Token],
    words: Sequence[Word],
    readings: Sequence[tuple[str, ...]],
    overrides: Mapping[SyllableKey, Override],
) -> tuple[list[SpokenWord], Pause | None]:
    """The words, and the pause before the first."""
    result: list[SpokenWord] = []
    lead = None
    parts: dict[int, int] = {}
    for word in words:
        if word.tag == "w":
            if pause := _pause(tokens, word.start):
                if result:
                    result[-1] = result[-1]._replace(pause=_stronger(result[-1].pause, pause))
                else:
                    lead = _stronger(lead, pause)
            continue
        sounds: list[Sound] = []
        for place in range(word.start, word.start + len(word.text)):
            token = tokens[place]
            for reading in readings[place]:
                if reading == ERHUA:
                    host = sounds or (list(result[-1].sounds) if result else [])
                    if host and (rhotic := _with_erhua(host[-1], token)):
                        host[-1] = rhotic
                        if not sounds:
                            result[-1] = result[-1]._replace(sounds=tuple(host))
                        continue
                    reading = "er5"
                part = parts[token.span[0]] = parts.get(token.span[0], -1) + 1
                chosen = overrides.get((token.span[0], part), _NO_OVERRIDE)
                sounds.append(
                    Sound(
                        token,
                        part,
                        chosen.lexical or reading,
                        bool(chosen.lexical),
                        chosen.break_level,
                    )
                )
        if sounds:
            result.append(SpokenWord(word.text, word.tag, word.whole_tag, tuple(sounds)))
    return result, lead


def _with_erhua(host: Sound, suffix: Token) -> Sound | None:
    """The syllable with the 儿 joined to it, if it can take one."""
    start = host.token.span[0]
    rhotic = f"{host.lexical[:-1]}r{host.lexical[-1]}"
    if host.lexical[:-1].endswith("r") and host.lexical[:-1] != "er":
        rhotic = host.lexical
    elif not is_pinyin(rhotic) or rhotic[:-1] == "er" or host.part:
        return None
    span: Span = start, suffix.span[1]
    token = host.token._replace(text=host.token.text + suffix.text, span=span)
    return host._replace(token=token, lexical=host.lexical if host.is_chosen else rhotic)


def _pause(tokens: Sequence[Token], place: int) -> Pause | None:
    token = tokens[place]
    before = tokens[place - 1].symbol if place else " "
    after = tokens[place + 1].symbol if place + 1 < len(tokens) else " "
    if token.symbol == "*":
        return None if "*" in (before, after) else _TYPED_BREAK  # ** is Markdown's bold
    if token.symbol == ".":
        return _CLAUSE if after != OPAQUE or before != OPAQUE else None
    if token.symbol == " ":
        # Spaces around numbers and Latin letters are only typography.
        is_chinese = is_hanzi(before) and is_hanzi(after)
        is_typography = not is_chinese or Origin.NUMBER in (
            t.origin for t in tokens[place - 1 : place + 2]
        )
        return None if is_typography else Pause(Break.PHRASE)
    return token.pause or _MARKS.get(token.symbol)


def _stronger(first: Pause | None, second: Pause) -> Pause:
    """Two marks with nothing said between them, as one pause."""
    if first is None:
        return second
    lengths = [pause.seconds for pause in (first, second) if pause.seconds is not None]
    winner = max(first, second, key=lambda pause: (pause.is_typed, pause.level))
    ends_clause = (first.ends_clause or second.ends_clause) and winner.level >= Break.BREATH
    seconds = min(sum(lengths), MAX_PAUSE_S) if lengths else None
    return Pause(winner.level, ends_clause, winner.is_typed, seconds)
