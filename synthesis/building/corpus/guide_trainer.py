"""Training the guide, in numpy alone. The same recordings give the same weights."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from resources.archive import load_archive, refusing_damage
from resources.paths import SHIPPED
from resources.progress import Progress
from resources.system.process import usable_cores
from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.building.corpus.recording_frames import Examined
from synthesis.building.corpus.speaker import VoiceHabits
from synthesis.flow.arrays import weights_from
from synthesis.flow.envelopes import importance
from synthesis.flow.guide import DB_PER_UNIT, DILATIONS, Matrix, Weights, describe, hidden_states

STARTER_PATH = SHIPPED / "voices" / "starter-guide.npz"
_EPOCHS, _LEAST_UPDATES, _MOST_UPDATES = 20, 10, 4000
_SHARDS, _CROPS, _CROP_STEPS = 2, 12, 128  # a fixed number of shards, whatever the cores
_CROP_EDGE_STEPS = 8  # these see into the next crop, and are not scored
_PAUSE_WEIGHT = 0.25
_LAYER_RATE, _OTHER_RATE, _DECAY = 0.02, 0.003, 3e-4
_FULL_RATE_UPDATES = 1000  # with less data we go gently, to keep what the starter knows
_BAND_WEIGHTS = importance(ENVELOPE_HZ) ** 2


class Lessons(NamedTuple):
    """The guide's training data: recordings end to end, with a row for each step."""

    inputs: NDArray[Any]  # (steps, INPUTS)
    targets: NDArray[Any]  # (steps, STEP_FRAMES * bands)
    weights: NDArray[Any]  # (steps, STEP_FRAMES)


def random_weights(inputs: int, width: int, outputs: int) -> Weights:
    """A guide that knows nothing yet."""
    random, depth = np.random.default_rng(0), len(DILATIONS)
    arrays = (
        random.normal(0, 0.25, (inputs, width)),
        random.normal(0, 0.5 / np.sqrt(3 * width), (depth, 3, width, width)),
        np.zeros((depth, width)),
        np.zeros((width, outputs)),
    )
    return Weights(*(array.astype(np.float32) for array in arrays))


def starter_weights() -> Weights:
    """A guide that has heard other speakers, and so knows the sounds that a corpus lacks."""
    arrays = load_archive(STARTER_PATH, "guide", 1).arrays
    with refusing_damage(STARTER_PATH, "guide"):
        return weights_from(arrays, len(ENVELOPE_HZ))


def lessons_of(recordings: Sequence[Examined], habits: VoiceHabits, mean_db: Matrix) -> Lessons:
    rows = []
    for number in np.random.default_rng(0).permutation(len(recordings)):
        one = recordings[number]
        inputs = describe(one.readings, one.marks, habits.pitch(one))
        targets = (habits.envelope_db(one) - mean_db) / DB_PER_UNIT
        is_spoken = np.searchsorted(one.marks[:, ::3].ravel(), np.arange(len(targets)) + 0.5) % 2
        arrays = inputs, targets, np.maximum(is_spoken, _PAUSE_WEIGHT)
        rows.append([array.reshape(len(inputs), -1).astype(np.float16) for array in arrays])
    return Lessons(*map(np.concatenate, zip(*rows, strict=True)))


def loss_and_gradient(
    weights: Weights, lessons: Lessons, band_weights: Matrix = _BAND_WEIGHTS
) -> tuple[float, Weights]:
    """The sum over frames of sqrt(|error|² + 0.5), which a misaligned take sways but little."""
    trace: list[Any] = []
    hidden = hidden_states(weights, lessons.inputs, trace)
    error = (hidden @ weights.exit - lessons.targets).reshape(-1, len(band_weights))
    weighted = error * band_weights
    norms = np.sqrt(np.einsum("ij,ij->i", error, weighted) + 0.5)
    outer = (weighted * (lessons.weights.ravel() / norms)[:, None]).reshape(len(hidden), -1)
    back = outer @ weights.exit.T
    layers, biases = np.empty_like(weights.layers), np.empty_like(weights.biases)
    for i in reversed(range(len(DILATIONS))):
        reach, layer, (scale, normal, active) = DILATIONS[i], weights.layers[i], trace[i]
        layers[i, 0] = active.T @ back
        layers[i, 1] = active[:-reach].T @ back[reach:]
        layers[i, 2] = active[reach:].T @ back[:-reach]
        inner = back @ layer[0].T
        inner[:-reach] += back[reach:] @ layer[1].T
        inner[reach:] += back[:-reach] @ layer[2].T
        inner *= active > 0
        biases[i] = inner.sum(axis=0)
        inner -= normal * (np.einsum("ij,ij->i", inner, normal)[:, None] / inner.shape[1])
        back += scale * inner
    loss = float(norms @ lessons.weights.ravel())
    return loss, Weights(lessons.inputs.T @ back, layers, biases, hidden.T @ outer)


def train(
    start: Weights, lessons: Lessons, progress: Progress, band_weights: Matrix = _BAND_WEIGHTS
) -> Weights:
    """The weights trained from `start`.

    The layers follow Muon (Jordan et al. 2024), which needs a third of Adam's updates.
    """
    steps = len(lessons.inputs)
    updates = _EPOCHS * steps // (_SHARDS * _CROPS * _CROP_STEPS)
    updates = min(max(updates, _LEAST_UPDATES), _MOST_UPDATES)
    weights = Weights(*(array.copy() for array in start))
    means, squares = (Weights(*(np.zeros_like(array) for array in start)) for _ in range(2))
    is_scored = np.pad(np.ones(_CROP_STEPS - 2 * _CROP_EDGE_STEPS, np.float32), _CROP_EDGE_STEPS)

    def shard_gradient(firsts: NDArray[np.intp]) -> Weights:
        rows = (firsts[:, None] + np.arange(_CROP_STEPS)).ravel() % steps
        batch = Lessons(*(array[rows].astype(np.float32) for array in lessons))
        scored = batch.weights * np.tile(is_scored, _CROPS)[:, None]
        return loss_and_gradient(weights, batch._replace(weights=scored), band_weights)[1]

    random = np.random.default_rng(0)
    with ThreadPoolExecutor(min(usable_cores(), _SHARDS)) as pool:
        for done in range(1, updates + 1):
            shards = pool.map(shard_gradient, random.integers(steps, size=(_SHARDS, _CROPS)))
            gradients = [sum(parts) for parts in zip(*shards, strict=True)]
            rate = min(done / 50, 1, 1.5 * (1 - (done - 1) / updates))
            rate *= min(updates / _FULL_RATE_UPDATES, 1) ** 0.5
            for array, gradient, mean, square in zip(
                weights, gradients, means, squares, strict=True
            ):
                mean += 0.1 * (gradient - mean)
                array *= 1 - rate * _DECAY
                if array is weights.layers:
                    ahead = (0.9 * mean + 0.1 * gradient).reshape(len(array), -1, array.shape[-1])
                    turns = np.reshape(list(pool.map(_orthogonal, ahead)), array.shape)
                    array -= rate * _LAYER_RATE * turns
                else:
                    square += 0.01 * (gradient**2 - square)
                    array -= rate * _OTHER_RATE * mean / (np.sqrt(square / (1 - 0.99**done)) + 1e-6)
            progress("Learning how the syllables flow", done, updates)
    # As they will be stored, so that a new voice sounds as it will when it is opened again.
    return Weights(*(array.astype(np.float16).astype(np.float32) for array in weights))


def _orthogonal(matrix: Matrix) -> Matrix:
    """A tall matrix with its singular values brought near 1, by Newton-Schulz steps."""
    matrix = matrix / (np.linalg.norm(matrix) + 1e-9)
    for _ in range(5):
        gram = matrix.T @ matrix
        matrix = 3.4445 * matrix + matrix @ (2.0315 * gram @ gram - 4.775 * gram)
    return np.asarray(matrix)
