"""The tone network: two layers describe a syllable, and two hear it among its neighbours."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from prosody.arrays import Floats, Ints, softmax
from prosody.tone_check.shapes import Shapes, network_inputs
from resources.archive import load_archive, refusing_damage
from resources.paths import SHIPPED

VERSION = 1
SHIPPED_TONES = SHIPPED / "models" / "tones.npz"
OFFSETS = np.arange(-2, 3)
LAYERS = 4
# Each layer is (inputs + 1, outputs), with the biases in the last row.
Layers = Sequence[Floats]


def neighbours_in(counts: Sequence[int]) -> Ints:
    """(n, 5) the rows around each syllable; -1 outside its recording. `counts` are their sizes."""
    recordings = np.repeat(np.arange(len(counts)), counts)
    rows = np.arange(len(recordings))[:, None] + OFFSETS
    ends = np.cumsum(counts)[recordings, None]
    starts = ends - np.asarray(counts)[recordings, None]
    return np.where((starts <= rows) & (rows < ends), rows, -1)


def activations(layers: Layers, inputs: Floats, neighbours: Ints) -> list[Floats]:
    """What each layer is given, and last the (n, 5) scores of the tones."""
    given = [inputs]
    for number, layer in enumerate(layers):
        values = given[-1] @ layer[:-1] + layer[-1]
        if number < LAYERS - 1:
            values = np.maximum(values, 0)
        if number == 1:
            values = np.vstack([values, 0 * values[:1]])[neighbours].reshape(len(values), -1)
        given.append(values)
    return given


def tone_probabilities(shapes: Shapes, networks: Sequence[Layers]) -> Floats:
    """(n, 5) how likely each tone is in each syllable, if all tones were equally common."""
    inputs = network_inputs(shapes)
    neighbours = neighbours_in([len(inputs)])
    return softmax(np.mean([activations(one, inputs, neighbours)[-1] for one in networks], axis=0))


@cache
def shipped_networks() -> list[Layers]:
    arrays = load_archive(SHIPPED_TONES, "tones", VERSION).arrays
    with refusing_damage(SHIPPED_TONES, "tones"):
        stacks = [arrays[f"layer-{number}"].astype(np.float32) for number in range(LAYERS)]
        return list(zip(*stacks, strict=True))
