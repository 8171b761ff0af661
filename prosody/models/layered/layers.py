"""Duration and intensity as sums of layers (equations 1 to 3, 5 and 6)."""

import itertools
from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats
from prosody.context import Context
from prosody.learning.features import Features
from prosody.learning.linear import Effects

LAYER_NAMES = ("syllable", "prosodic word", "phrase", "breath group", "sentence")
# Consonant type, vowel type and tone, of the syllable before, this one and the next.
_BY_SYLLABLE = [
    [column + offset for column in ("initial_class", "final_class", "tone")]
    for offset in ("@-1", "", "@1")
]
_SINGLE = tuple(itertools.chain(*_BY_SYLLABLE))
_PAIRS = tuple(map("*".join, itertools.combinations(_SINGLE, 2)))
INTRINSIC_INTENSITY = Features(_SINGLE + _PAIRS)
INTRINSIC_DURATION = Features(_SINGLE + _PAIRS + tuple(map("*".join, _BY_SYLLABLE)))
_UPPER_LAYERS = (
    Features(("slot",)),
    Features(("phrase_length*phrase_start", "phrase_length*phrase_end")),
    Features(("phrase_place*phrase_start", "phrase_place*phrase_end", "third*phrase_place")),
    # The paper's top layer: how a clause opens, carries on or closes the group that it is in.
    Features(("sentence_place*third", "sentence_place*break")),
)
_SYLLABLE_RIDGE, _UPPER_RIDGE = 80.0, 10.0


@dataclass(frozen=True)
class Layers:
    layers: tuple[Effects, ...]  # from the syllable up

    def __post_init__(self) -> None:
        if not self.layers:
            raise ValueError("the layered model has no layers")

    @classmethod
    def fit(cls, intrinsic: Features, context: Context, values: Floats) -> Self:
        """Fit the layers in turn, each to what those below it leave of `values`."""
        layers, rest = [], values[:, None]
        for features in (intrinsic, *_UPPER_LAYERS):
            ridge = _SYLLABLE_RIDGE if features is intrinsic else _UPPER_RIDGE
            layers.append(Effects.fit(features, context, rest, ridge))
            rest = rest - layers[-1].predict(context)
        return cls(tuple(layers))

    def running_sums(self, context: Context) -> Floats:
        """(layers, n) the prediction with the first layer, the first two, and so on."""
        return np.cumsum([layer.predict(context)[:, 0] for layer in self.layers], axis=0)
