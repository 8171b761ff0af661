"""The aligner's HMMs: three states for an initial, five for a final, one Gaussian for each."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple, Self

import numpy as np

from prosody.alignment.frames import FEATURE_COUNT
from prosody.arrays import Floats, Ints, require_shape
from prosody.examples import FINAL_STATES, INITIAL_STATES
from prosody.learning.features import one_hot
from prosody.storage import from_arrays
from resources.archive import load_archive, refusing_damage
from resources.paths import SHIPPED
from textproc.pinyin import split

VERSION = 1
SILENCES = ("silence/0", "silence/1", "silence/2")  # side by side: a pause takes the likeliest
_TRANSFORM_PRIOR_FRAMES = 300
_STATE_PRIOR_FRAMES = 20


@cache
def state_names(reading: str) -> tuple[str, ...]:
    """A syllable's eight states. An initial is modelled with the sound that follows it.

    Without a consonant, the first three states are the onset of the vowel.
    """
    parts = split(reading)
    following = "z" if parts.final.startswith("ii") else "u" if parts.final == "ong" else None
    initial = f"{parts.initial}+{following or parts.final[0].replace('o', 'e')}"
    finals = [parts.final] * 3 + ["er" if parts.is_erhua else parts.final] * (FINAL_STATES - 3)
    return (
        *(f"{initial}/{state}" for state in range(INITIAL_STATES)),
        *(f"{final}/{state}" for state, final in enumerate(finals)),
    )


class Counts(NamedTuple):
    """The statistics of the frames that were aligned to each state."""

    frames: Floats  # (states, 1)
    sums: Floats  # (states, features)
    squares: Floats

    @classmethod
    def of(cls, labelled: Iterable[tuple[Floats, Ints]], states: int) -> Self:
        """From pairs of features (t, features) and each frame's state (t,)."""
        totals = np.zeros((states, 1 + 2 * FEATURE_COUNT))
        for features, path in labelled:
            powers = np.hstack([np.ones((len(path), 1)), features, features**2])
            totals += one_hot(path[:, None], states).T @ powers
        return cls(*np.split(totals, [1, 1 + FEATURE_COUNT], axis=1))

    def blended(self, means: Floats, variances: Floats) -> tuple[Floats, Floats]:
        """Means and variances that stay near the given ones where a state has seen little."""
        prior, weight = _STATE_PRIOR_FRAMES, self.frames + _STATE_PRIOR_FRAMES
        new_means = (self.sums + prior * means) / weight
        scatter = self.squares - 2 * new_means * self.sums + self.frames * new_means**2
        new_variances = (scatter + 3 * prior * variances) / (self.frames + 3 * prior)
        return new_means, np.maximum(new_variances, 0.3 * variances)


@dataclass(frozen=True)
class Acoustics:
    names: tuple[str, ...]  # the silences come first
    means: Floats  # (states, features)
    variances: Floats

    def __post_init__(self) -> None:
        require_shape("the aligner's means", self.means, len(self.names), FEATURE_COUNT)
        require_shape("the aligner's variances", self.variances, *self.means.shape)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    def states(self, readings: Iterable[str]) -> Ints:
        """(syllables, 8) the numbers of each reading's states."""
        return np.array([[self._numbers[name] for name in state_names(one)] for one in readings])

    def log_likelihoods(self, features: Floats) -> Floats:
        """(states, t) how well each state fits each frame of `features` (t, features)."""
        return gaussian_logs(features, self.means, self.variances)

    def adapted(self, counts: Counts) -> Self:
        """This model moved toward a speaker: by one linear map, and then state by state.

        The map is what lets a single sentence adapt the states that it does not contain.
        """
        speech = slice(len(SILENCES), None)
        scale = np.sqrt(self.variances[speech].mean(axis=0))
        inputs = np.column_stack([self.means[speech] / scale, np.full(len(self.names[speech]), 3)])
        misses = (counts.sums - counts.frames * self.means)[speech]
        normal = inputs.T @ (counts.frames[speech] * inputs)
        prior = _TRANSFORM_PRIOR_FRAMES * np.eye(len(normal))
        means = self.means.copy()
        means[speech] += inputs @ np.linalg.solve(normal + prior, inputs.T @ misses)
        means, variances = counts.blended(means, self.variances)
        return replace(self, means=means, variances=variances)


def gaussian_logs(features: Floats, means: Floats, variances: Floats) -> Floats:
    """(gaussians, t) log densities with diagonal covariances, less their common constant."""
    weights = np.hstack([means / variances, -0.5 / variances]).astype(np.float32)
    constants = -0.5 * (means**2 / variances + np.log(variances)).sum(axis=1, keepdims=True)
    logs: Floats = weights @ np.hstack([features, features**2]).T + constants.astype(np.float32)
    return logs


@cache
def shipped_acoustics() -> Acoustics:
    path = SHIPPED / "models" / "aligner.npz"
    arrays = load_archive(path, "aligner", VERSION).arrays
    with refusing_damage(path, "aligner"):
        return from_arrays(Acoustics, arrays, "acoustics")
