"""A sentence as its words that make a sound, each with the pause that its punctuation asks for."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from textproc.english.phones import Phones
from textproc.lexicon.entries import ERHUA
from textproc.pinyin import split
from textproc.sentence import Break, Override, SyllableKey
from textproc.tokens import MAX_PAUSE_S, OPAQUE, Origin, Pause, Token, is_hanzi
from textproc.words.segmenter import Word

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
    place: int  # the index of that token, or of its 儿
    part: int
    lexical: str
    is_chosen: bool  # the user picked the reading
    break_level: Break | None  # the user's
    phones: Phones = ()  # of an English syllable, unless the user picked a reading for it


class SpokenWord(NamedTuple):
    text: str
    tag: str
    whole_tag: str
    sounds: tuple[Sound, ...]
    pause: Pause | None = None  # what follows it


def is_english(word: SpokenWord) -> bool:
    """Whether it is said in English, or is a name in pinyin, as both are in Huawei Cloud."""
    token = word.sounds[0].token
    return bool(token.phones) or token.origin is Origin.NAME


def spoken_words(
    tokens: Sequence[Token],
    words: Sequence[Word],
    readings: Sequence[tuple[str, ...]],
    overrides: Mapping[SyllableKey, Override],
) -> tuple[list[SpokenWord], Pause | None]:
    """The words, and the pause before the first."""
    sounds = _sounds(tokens, readings, overrides)
    result: list[SpokenWord] = []
    lead = None
    for word in words:
        said = [sound for own in sounds[word.start : word.start + len(word.text)] for sound in own]
        if said:
            result.append(SpokenWord(word.text, word.tag, word.whole_tag, tuple(said)))
        elif pause := _pause(tokens, word.start):
            if result:
                result[-1] = result[-1]._replace(pause=_stronger(result[-1].pause, pause))
            else:
                lead = _stronger(lead, pause)
    return result, lead


def _sounds(
    tokens: Sequence[Token],
    readings: Sequence[tuple[str, ...]],
    overrides: Mapping[SyllableKey, Override],
) -> list[list[Sound]]:
    """Each token's syllables. A suffixed 儿 has none: it joins the one before."""
    result: list[list[Sound]] = []
    parts: dict[int, int] = {}
    for place, (token, own) in enumerate(zip(tokens, readings, strict=True)):
        result.append([])
        if own == (ERHUA,):
            if place and result[-2] and _can_join(result[-2][-1], tokens[place : place + 2]):
                result[-2][-1] = _with_erhua(result[-2][-1], token)
                continue
            own = ("er5",)
        for reading, phones in zip(own, token.phones or [()] * len(own), strict=True):
            part = parts[token.span[0]] = parts.get(token.span[0], -1) + 1
            edit = overrides.get((token.span[0], part), _NO_OVERRIDE)
            lexical = edit.lexical or reading
            is_chosen = bool(edit.lexical)
            said = () if is_chosen else phones
            result[-1].append(Sound(token, place, part, lexical, is_chosen, edit.break_level, said))
    return result


def _can_join(host: Sound, onward: Sequence[Token]) -> bool:
    """Whether a 儿 can join this syllable: not after e or er, nor if spans would overlap."""
    spans = [token.span for token in onward]
    is_alone = host.part == 0 and spans.count(spans[0]) == 1
    return split(host.lexical).base not in ("e", "er") and (is_alone or host.token.span == spans[0])


def _with_erhua(host: Sound, suffix: Token) -> Sound:
    span = host.token.span[0], suffix.span[1]
    token = host.token._replace(text=host.token.text + suffix.text, span=span)
    rhotic = f"{split(host.lexical).base}r{host.lexical[-1]}"
    lexical = host.lexical if host.is_chosen else rhotic
    return host._replace(token=token, place=host.place + 1, lexical=lexical)


def is_breath_mark(tokens: Sequence[Token], place: int) -> bool:
    """Whether this token is a lone star that no rule has read. Several are bold, or hide a name."""
    stars = [token for token in tokens[max(place - 1, 0) : place + 2] if token.symbol == "*"]
    return tokens[place].symbol == "*" and len(stars) == 1


def _pause(tokens: Sequence[Token], place: int) -> Pause | None:
    token = tokens[place]
    before = tokens[place - 1].symbol if place else " "
    after = tokens[place + 1].symbol if place + 1 < len(tokens) else " "
    if token.symbol == "*":
        return _TYPED_BREAK if is_breath_mark(tokens, place) else None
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
