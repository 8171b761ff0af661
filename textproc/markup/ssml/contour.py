"""SSML's pitch contour, as a pitch for each character that it covers."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from resources.errors import InputError
from textproc.markup.ssml.attributes import with_pitch, within_limits
from textproc.markup.ssml.pieces import Piece, Run, Whole
from textproc.sentence import Manner
from textproc.tokens import Token

_FIELDS = ("pitch_semitones", "pitch_absoluteness", "pitch_change_hz")
# Pairs of a place from 0 to 1 and the changes in those fields of `Manner`, in the places' order.
Contour = Sequence[tuple[float, tuple[float, ...]]]
_TARGET = re.compile(r"\(\s*([+-]?[0-9]{1,9}(?:\.[0-9]{1,20})?)\s*%\s*,([^(),]{1,40})\)")


def parse_contour(text: str, base: Manner) -> Contour:
    if _TARGET.sub("", text).strip(" ,"):
        raise InputError("ssml_not_a_contour", value=text[:40])
    pitches = (
        (float(place) / 100, with_pitch(base, pitch)) for place, pitch in _TARGET.findall(text)
    )
    targets = [
        (place, tuple(getattr(pitch, name) - getattr(base, name) for name in _FIELDS))
        for place, pitch in pitches
    ]
    # The standard has targets outside the text ignored.
    return sorted((target for target in targets if 0 <= target[0] <= 1), key=lambda t: t[0])


def with_contour(pieces: Sequence[Piece], contour: Contour) -> Iterator[Piece]:
    """The pieces with the contour's pitch added, their characters spread from 0% to 100%."""
    total = sum(map(_length, pieces))
    said = 0

    def bent(manner: Manner, length: int) -> Manner:
        nonlocal said
        changes = _changes_at(contour, said / (total - 1) if total > 1 else 0.5)
        said += length
        pitch: dict[str, Any] = {
            n: getattr(manner, n) + c for n, c in zip(_FIELDS, changes, strict=True)
        }
        return within_limits(replace(manner, **pitch))[0]

    for piece in pieces:
        if isinstance(piece, Run):
            for character, span in piece.characters():
                yield Run(character, span, bent(piece.manner, character.isalnum()))
        elif isinstance(piece, Whole):
            tokens = [t._replace(manner=bent(t.manner, _is_said(t))) for t in piece.tokens]
            yield Whole(tokens, piece.span)
        else:
            yield piece


def _is_said(token: Token) -> bool:
    return bool(token.readings) or token.symbol.isalnum()


def _length(piece: Piece) -> int:
    if isinstance(piece, Run):
        return sum(map(str.isalnum, piece.text))
    return sum(map(_is_said, piece.tokens)) if isinstance(piece, Whole) else 0


def _changes_at(contour: Contour, place: float) -> Sequence[float]:
    after = bisect_right(contour, place, key=lambda target: target[0])
    if after in (0, len(contour)):
        return contour[-1 if after else 0][1]
    (left, first), (right, second) = contour[after - 1], contour[after]
    share = (place - left) / (right - left)
    return [a + (b - a) * share for a, b in zip(first, second, strict=True)]
