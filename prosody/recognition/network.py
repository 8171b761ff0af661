"""The syllable network: convolutions from mel bands to initials and finals.

It is trained by connectionist temporal classification (Graves et al., 2006), so it names each
sound in a step or two, and gives `BLANK` in all the others.
"""

from collections.abc import Mapping
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import log_softmax

from prosody.arrays import Floats
from resources.archive import load_archive, refusing_damage
from resources.paths import SHIPPED
from textproc.pinyin import FINALS, INITIALS, initial_and_final

VERSION = 1
SHIPPED_SYLLABLES = SHIPPED / "models" / "syllables.npz"
BLANK = 0
# The empty initial is a sound too: it marks where a syllable starts, as in 一亿.
INITIAL_SOUNDS = slice(1, 1 + len(INITIALS))
FINAL_SOUNDS = slice(INITIAL_SOUNDS.stop, INITIAL_SOUNDS.stop + len(FINALS))
STEP_FRAMES = 3
STRIDES = ((STEP_FRAMES, 2), (1, 2))  # in time and in frequency, of the first two layers
DILATIONS = (1, 2, 1, 3, 2)  # of the layers over time alone, each of which adds to its input
Weights = Mapping[str, Floats]


def sounds_of(base: str) -> tuple[int, int]:
    """The network's numbers for the initial and the final of a syllable such as "shu"."""
    initial, final = initial_and_final(base)
    return INITIAL_SOUNDS.start + INITIALS.index(initial), FINAL_SOUNDS.start + FINALS.index(final)


def sound_logs(inputs: Floats, weights: Weights) -> Floats:
    """(steps, sounds) log probabilities, one row for every 30 ms of `inputs` (t, 40)."""

    def layer(name: str, values: Floats) -> Floats:
        """A weight's first axis is its outputs, and the others match the last of `values`."""
        weight = weights[name]
        flat = values.reshape(-1, weight[0].size) @ weight.reshape(len(weight), -1).T
        return flat.reshape(*values.shape[: 1 - weight.ndim], -1) + weights[f"{name}-bias"]

    values = inputs[:, :, None]
    for number, (in_time, in_frequency) in enumerate(STRIDES):
        frames, bands = weights[f"patch-{number}"].shape[2:]
        padded = np.pad(values, ((frames // 2,) * 2, (bands // 2,) * 2, (0, 0)))
        patches = sliding_window_view(padded, (frames, bands), (0, 1))[::in_time, ::in_frequency]
        values = np.maximum(layer(f"patch-{number}", patches), 0)
    values = np.maximum(layer("merge", values.reshape(len(values), -1, 1)), 0)
    for number, dilation in enumerate(DILATIONS):
        padded = np.pad(values, ((dilation, dilation), (0, 0)))
        around = sliding_window_view(padded, 2 * dilation + 1, 0)[..., ::dilation]
        values = values + np.maximum(layer(f"context-{number}", around), 0)
    return np.asarray(log_softmax(layer("sounds", values[..., None]), axis=1))


@cache
def shipped_weights() -> Weights:
    arrays = load_archive(SHIPPED_SYLLABLES, "syllables", VERSION).arrays
    with refusing_damage(SHIPPED_SYLLABLES, "syllables"):
        return {name: array.astype(np.float32) for name, array in arrays.items()}
