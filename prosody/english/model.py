"""Two small networks: one gives each English phone its length, and one each syllable its pitch."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from prosody.arrays import Floats, Ints
from prosody.english.features import VALUES
from prosody.storage import from_arrays
from resources.archive import load_archive
from resources.paths import SHIPPED

MODEL_PATH = SHIPPED / "models" / "english.npz"


def one_hot_places(features: Ints) -> Ints:
    """(n, features) where each value lies when all features' values are numbered in one row."""
    return features + VALUES * np.arange(features.shape[1])


@dataclass(frozen=True)
class TwoLayers:
    first: Floats  # (features × VALUES, hidden)
    second: Floats  # (hidden, outputs)
    bias: Floats  # (outputs,)

    def predict(self, features: Ints) -> Floats:
        hidden = np.tanh(self.first[one_hot_places(features)].sum(axis=1))
        return np.asarray(hidden @ self.second + self.bias)


@dataclass(frozen=True)
class EnglishModel:
    lengths: TwoLayers  # the log of a phone's seconds
    pitch: TwoLayers  # a contour's four polynomial coefficients, in the speaker's deviations


@cache
def english_model() -> EnglishModel:
    return from_arrays(EnglishModel, load_archive(MODEL_PATH, "english-model", 1).arrays, "english")
