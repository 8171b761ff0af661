"""Whether each syllable of a text was said, was left out, or sounded like another."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from prosody.arrays import Floats
from prosody.recognition.bands import mel_filters, network_input, power_spectra
from prosody.recognition.network import (
    FINAL_SOUNDS,
    INITIAL_SOUNDS,
    shipped_weights,
    sound_logs,
    sounds_of,
)
from textproc.pinyin import FINALS, INITIALS, SYLLABLES

# What a learner, or a speaker from the south, says for each other. Such a slip is no other word.
_NEAR_INITIALS = "z zh j|c ch q|s sh x|z c|zh ch|j q|b p|d t|g k|n l|l r|f h"
_NEAR_FINALS = (
    "ii iii i|an ang|en eng|in ing|ian iang|uan uang|uen ueng ong|o uo e|v u|v i|v iou|ve ie"
    "|van uan|van ian|vn in|vn uen|e er"
)
_NEAR_SHARE = 0.05
# In natural logarithms: how unlikely the text's syllable must be before it counts as another, and
# then as left out. Syllables run together in a sentence, so more is allowed there.
_OTHER_COST, _OTHER_COST_IN_SPEECH = 8.5, 11.0
_MISSING_COST = 1.0  # on top of that
WORD_SYLLABLES = 4
_BASES = sorted(SYLLABLES)
_INITIALS_OF_BASES, _FINALS_OF_BASES = np.transpose([sounds_of(base) for base in _BASES])
_KINDS = INITIAL_SOUNDS, FINAL_SOUNDS


class Verification(NamedTuple):
    bases: list[str | None]  # for each syllable, the text's or another; None if it is left out
    syllable_count: int  # how many the recording seems to hold


def verify(mono: Floats, bases: Sequence[str | None]) -> Verification:
    """`mono` is (n,) at `RATE_HZ`. A base of None stands for English, which may sound like any."""
    logs = sound_logs(network_input(power_spectra(mono) @ mel_filters()), shipped_weights())
    return verify_in(np.exp(logs), bases)


def verify_in(chances: Floats, bases: Sequence[str | None]) -> Verification:
    """Viterbi's search in the network's output (steps, sounds), looping over the syllables.

    A syllable scores the log chance of its initial at one step, and of its final at a later one.
    """
    own = np.log(chances @ _nearness() + 1e-12).T
    any_sounds = [np.log(chances[:, kind].sum(axis=1) + 1e-12) for kind in _KINDS]
    other_cost = _OTHER_COST if len(bases) <= WORD_SYLLABLES else _OTHER_COST_IN_SPEECH

    def ways(base: str | None) -> list[tuple[Sequence[Floats], float]]:
        """Each way that the syllable may have been said: the rows of its sounds, and its cost."""
        if base is None:
            return [(any_sounds, 0.0), ([], _MISSING_COST)]
        right = [([own[sound] for sound in sounds], cost) for sounds, cost in _accents(base)]
        return [*right, (any_sounds, other_cost), ([], other_cost + _MISSING_COST)]

    totals = [np.zeros(len(chances) + 1, np.float32)]  # the best score within the first t steps
    for base in bases:
        totals.append(
            np.max([_passed(totals[-1], rows)[-1] - cost for rows, cost in ways(base)], 0)
        )
    said: list[str | None] = []
    end = len(chances)
    for base, before in zip(reversed(bases), reversed(totals[:-1]), strict=True):
        rows, _ = max(ways(base), key=lambda way: _passed(before, way[0])[-1][end] - way[1])
        steps: list[int] = []
        for row, entering in reversed(list(zip(rows, _passed(before, rows), strict=False))):
            steps.insert(0, end := int((entering[:end] + row[:end]).argmax()))
        said.append(
            None if not rows else _likeliest(chances[steps]) if rows is any_sounds else base
        )
    return Verification(said[::-1], _syllable_count(chances))


def _accents(base: str) -> list[tuple[Sequence[int], float]]:
    """Its sounds, and their cost. Many northerners say the w of wan as a v, which is near f."""
    ways: list[tuple[Sequence[int], float]] = [(sounds_of(base), 0.0)]
    if base.startswith(("wa", "we")):
        ways.append(((sounds_of("fa")[0], sounds_of(f"g{base[1:]}")[1]), -np.log(_NEAR_SHARE)))
    return ways


def _passed(total: Floats, rows: Sequence[Floats]) -> list[Floats]:
    """The totals before each sound, and after the last."""
    totals = [total]
    for row in rows:
        totals.append(np.append(-np.inf, np.maximum.accumulate(totals[-1][:-1] + row)))
    return totals


def _likeliest(chances: Floats) -> str:
    """The syllable, from the chances (2, sounds) at its initial's step and at its final's."""
    return _BASES[int((chances[0, _INITIALS_OF_BASES] * chances[1, _FINALS_OF_BASES]).argmax())]


def _syllable_count(chances: Floats) -> int:
    """How often a sure initial is followed by a sure final."""
    is_initial, is_final = (chances[:, kind].sum(axis=1) > 0.7 for kind in _KINDS)
    return int(np.count_nonzero(np.diff(is_final[is_initial | is_final].astype(int)) > 0))


@cache
def _nearness() -> Floats:
    """(sounds, sounds) how much of one sound's chance counts for another."""
    shares = np.eye(FINAL_SOUNDS.stop, dtype=np.float32)
    for groups, names, kind in zip(
        (_NEAR_INITIALS, _NEAR_FINALS), (INITIALS, FINALS), _KINDS, strict=True
    ):
        for group in groups.split("|"):
            sounds = [kind.start + names.index(name) for name in group.split()]
            shares[np.ix_(sounds, sounds)] = np.maximum(shares[np.ix_(sounds, sounds)], _NEAR_SHARE)
    return shares
