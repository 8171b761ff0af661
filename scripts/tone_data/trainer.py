"""Training one tone network with Adam."""

from collections.abc import Sequence

import numpy as np

from prosody.arrays import Floats, Ints, softmax
from prosody.context import TONES
from prosody.tone_check.network import OFFSETS, Layers, activations, neighbours_in
from prosody.tone_check.shapes import Shapes, network_inputs
from tone_data.recordings import Labelled
from tone_data.variations import varied

_WIDE, _NARROW = 128, 40
_BATCH = 256
_RATE, _DECAY = 3e-3, 0.05
_SMOOTHING = 0.03  # some labels and alignments are wrong


def fit(recordings: Sequence[Labelled], seed: int, epochs: int = 40) -> Layers:
    random = np.random.default_rng(seed)
    counts = [len(recording.tones) for recording in recordings]
    measured = Shapes(
        *map(np.concatenate, zip(*(recording.shapes for recording in recordings), strict=True))
    )
    labels = np.concatenate([recording.tones for recording in recordings])
    numbers, starts = np.repeat(np.arange(len(recordings)), counts), np.cumsum([0, *counts])
    width = network_inputs(recordings[0].shapes).shape[1]
    sizes = [(width, _WIDE), (_WIDE, _NARROW), (_NARROW * len(OFFSETS), _WIDE), (_WIDE, TONES)]
    layers = [np.float32(random.normal(0, a**-0.5, (a + 1, b))) for a, b in sizes]
    means, squares = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    for epoch in range(epochs):
        shapes, tones = varied(measured, labels, numbers, random)
        # Text has more of some tones than of others, but a learner may say any.
        weights = np.float32(len(tones) / TONES / np.bincount(tones - 1))
        weights[-1] /= 2  # the neutral tone's labels are the least sure
        inputs, order = network_inputs(shapes), random.permutation(len(recordings))
        rows = np.concatenate(
            [np.arange(starts[recording], starts[recording + 1]) for recording in order]
        )
        neighbours = neighbours_in([counts[recording] for recording in order])
        for first in range(0, len(rows) - _BATCH, _BATCH):
            batch, near = rows[first : first + _BATCH], neighbours[first : first + _BATCH] - first
            near[(near < 0) | (near >= _BATCH)] = -1
            noisy = inputs[batch] + 0.1 * random.standard_normal((_BATCH, width), np.float32)
            slopes = _gradients(layers, noisy, near, tones[batch] - 1, weights)
            done = (epoch + first / len(rows)) / epochs
            rate = _RATE * min(50 * done, 1 - done)
            for layer, slope, mean, square in zip(layers, slopes, means, squares, strict=True):
                mean += 0.1 * (slope - mean)
                square += 0.01 * (slope**2 + 1e-16 - square)
                layer -= rate * (mean / np.sqrt(square) + _DECAY * layer)
    return layers


def _gradients(
    layers: Layers, inputs: Floats, neighbours: Ints, classes: Ints, weights: Floats
) -> list[Floats]:
    """Of the cross entropy, with `weights` (5,) for the classes."""
    *given, scores = activations(layers, inputs, neighbours)
    wanted = np.eye(TONES, dtype=np.float32)[classes] * (1 - _SMOOTHING) + _SMOOTHING / TONES
    error = (softmax(scores) - wanted) * weights[classes, None] / len(classes)
    slopes = []
    for number in reversed(range(len(layers))):
        slopes.append(np.vstack([given[number].T @ error, error.sum(axis=0)]))
        if number:
            error = error @ layers[number][:-1].T * (given[number] > 0)
        if number == 2:
            parts = np.split(error, len(OFFSETS), axis=1)
            error = np.zeros((len(inputs) + 1, _NARROW), np.float32)
            for rows, part in zip(neighbours.T, parts, strict=True):
                error[rows] += part
            error = error[:-1]
    return slopes[::-1]
