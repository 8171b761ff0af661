"""The English guide: a network that gives each frame's envelope and voicing from timed phones.

It has the layers of a flowing voice's guide, and is trained on a woman and a man of CMU ARCTIC.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from resources.archive import load_archive
from resources.paths import SHIPPED
from synthesis.flow.guide import DB_PER_UNIT, STEP_FRAMES, Matrix, Weights, hidden_states
from textproc.english.phones import PHONES, Phones, bare, nucleus, stress_of

GUIDE_PATH = SHIPPED / "voices" / "english-guide.npz"
SPEAKER_COUNT = 2
VOICED_UNITS = 2.0  # the last output of a frame is this if it is voiced, and else 0
STOP_PLACES = ("strong", "weak", "after s", "coda")
_NAMES = ("", *PHONES)  # "" is a pause
_PITCH_RANGE = (-0.35, 0.35)  # of the log ratio to the speaking level; ARCTIC teaches no more
_LONGEST_FRAMES = 60


class Segment(NamedTuple):
    """One phone in its place, or a pause."""

    phone: str = ""  # without its stress
    stress: int = 0  # of its syllable
    side: int = 0  # -1 before the syllable's vowel, and 1 after it
    opens_word: bool = False
    closes_word: bool = False


def segments_of(syllable: Phones, opens_word: bool, closes_word: bool) -> list[Segment]:
    vowel, last = nucleus(syllable), len(syllable) - 1
    return [
        Segment(
            bare(phone),
            stress_of(syllable),
            int(np.sign(i - vowel)),
            opens_word and i == 0,
            closes_word and i == last,
        )
        for i, phone in enumerate(syllable)
    ]


class TimedPhones(NamedTuple):
    """Times are in frames, and may be fractional."""

    segments: list[Segment]  # with a pause at each end
    edges: NDArray[np.float64]  # (segments + 1,)
    bursts: NDArray[np.float64]  # (segments,) where a stop is released, or NaN

    def numbers_at(self, frames: NDArray[np.intp]) -> NDArray[np.intp]:
        return (np.searchsorted(self.edges, frames + 0.5) - 1).clip(0, len(self.segments) - 1)

    def at(self, frames: NDArray[np.intp]) -> list[Segment]:
        return [self.segments[i] for i in self.numbers_at(frames).tolist()]

    def since_burst(self, frames: NDArray[np.intp]) -> NDArray[np.float64]:
        """Negative in a closure, and NaN in a phone with no burst."""
        return frames + 0.5 - self.bursts[self.numbers_at(frames)]


def stop_place(before: Segment, stop: Segment) -> int:
    """Which of `STOP_PLACES` a stop is in. They differ in how long its release lasts."""
    if stop.side > 0:
        return STOP_PLACES.index("coda")
    if before.phone == "S" and not stop.opens_word:
        return STOP_PLACES.index("after s")
    return STOP_PLACES.index("strong" if stop.stress or stop.opens_word else "weak")


def describe(timed: TimedPhones, pitch: NDArray[Any], speaker: int) -> Matrix:
    """(steps, inputs): the network's input, for an even number of frames.

    `pitch` is (frames,), the natural log of F0 over the speaking level.
    """
    segments, edges, _ = timed
    frames = np.arange(len(pitch)) + 0.5
    own = timed.numbers_at(np.arange(len(pitch)))
    since, until = np.maximum(frames - edges[own], 0), np.maximum(edges[own + 1] - frames, 0)
    names = np.array([_NAMES.index(segment.phone) for segment in segments])
    is_spoken, length = names[own] > 0, since + until + 1e-3
    numbers = np.column_stack(
        [
            np.maximum(1 - np.abs(4 * (since / length)[:, None] - np.arange(5)), 0),
            np.log((np.minimum(length, _LONGEST_FRAMES) + 4) / 20),
            3 * pitch.clip(*_PITCH_RANGE),
        ]
    )
    nearness = np.exp(np.column_stack([since / -8, until / -8, since / -2, until / -2]))
    past = timed.since_burst(np.arange(len(pitch)))[:, None]
    near_burst = np.nan_to_num(np.exp(np.abs(past) / -np.array([1.5, 6, np.inf])))
    numbers *= is_spoken[:, None]
    numbers = np.hstack([numbers, nearness, near_burst * (past < 0), near_burst * (past >= 0)])
    phones = np.eye(len(_NAMES))[np.pad(names, 1)]
    _, stress, side, opens, closes = map(np.array, zip(*segments, strict=True))
    places = np.column_stack([stress == 1, stress == 2, side < 0, side > 0, opens, closes])
    speakers = np.eye(SPEAKER_COUNT)[[speaker] * len(segments)]
    symbols = np.hstack([phones[1:-1], phones[:-2] / 2, phones[2:] / 2, places, speakers])
    steps = symbols[own[1::STEP_FRAMES]]
    return np.hstack([steps, numbers.reshape(len(steps), -1)], dtype=np.float32)


@dataclass(frozen=True, eq=False)
class EnglishGuide:
    weights: Weights
    band_hz: NDArray[np.float64]  # (bands,) up to about 7.5 kHz, where ARCTIC's sound ends
    mean_db: Matrix  # (speakers, bands)
    release_shares: Matrix  # (phones, STOP_PLACES) of a stop's length, after its burst

    def predict(
        self, timed: TimedPhones, pitch: NDArray[Any], speaker: int
    ) -> tuple[Matrix, Matrix]:
        """(frames, bands) in dB, and (frames,) from 0 for noise to 1 for voice."""
        hidden = hidden_states(self.weights, describe(timed, pitch, speaker))
        outputs = (hidden @ self.weights.exit).reshape(len(pitch), -1)
        return DB_PER_UNIT * outputs[:, :-1] + self.mean_db[speaker], outputs[:, -1] / VOICED_UNITS


@cache
def english_guide() -> EnglishGuide:
    arrays = load_archive(GUIDE_PATH, "english-guide", 1).arrays
    weights = Weights(*(arrays[name].astype(np.float32) for name in Weights._fields))
    return EnglishGuide(weights, arrays["band_hz"], arrays["mean_db"], arrays["release_shares"])
