"""g2pM's polyphone network (Park and Lee 2020): one bidirectional LSTM over the characters."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from resources.archive import load_archive
from textproc.shelves import TEXT_DATA

_START, _END, _UNKNOWN, _FIRST_CHARACTER = range(4)  # rows of the embeddings
_REACH = 10  # characters read on either side of the doubtful ones; more changes next to nothing


class PolyphoneNetwork:
    def __init__(self) -> None:
        archive = load_archive(TEXT_DATA / "polyphones.npz", "polyphone-network", 1)
        self.choices: dict[str, dict[str, int]] = archive.meta["choices"]
        self._rows = {c: row for row, c in enumerate(archive.meta["characters"], _FIRST_CHARACTER)}
        self._arrays = {name: array.astype(np.float32) for name, array in archive.arrays.items()}

    def log_odds(self, text: str, places: Sequence[int]) -> list[dict[str, float]]:
        """A score for each reading of the character at each place, which must have `choices`."""
        rows = [_START, *(self._rows.get(c, _UNKNOWN) for c in text), _END]
        # Row of each character around each place, outermost first: (2 ways, places, steps).
        # Steps that fall outside the sentence are masked, so the state there stays zero.
        steps = np.arange(-_REACH, 1)
        centres = np.asarray(places)[:, None] + 1
        indices = np.stack([centres + steps, centres - steps])
        is_inside = (indices >= 0) & (indices < len(rows))
        arrays = self._arrays
        inputs = arrays["embeddings"][np.asarray(rows).take(indices, mode="clip")]
        driven = inputs @ arrays["input_weights"].transpose(0, 2, 1)[:, None]
        driven += arrays["gate_biases"][:, None, None]
        state_weights = arrays["state_weights"].transpose(0, 2, 1)
        size = state_weights.shape[1]
        state = cell = np.zeros((2, len(places), size), np.float32)
        for step in range(len(steps)):
            gates = driven[:, :, step] + state @ state_weights  # input, forget, new, output
            opened = 0.5 + 0.5 * np.tanh(0.5 * gates)
            new = np.tanh(gates[..., 2 * size : 3 * size]) * is_inside[:, :, step, None]
            cell = opened[..., size : 2 * size] * cell + opened[..., :size] * new
            state = opened[..., 3 * size :] * np.tanh(cell)
        hidden = np.hstack(tuple(state)) @ arrays["hidden_weights"].T + arrays["hidden_biases"]
        scores = np.maximum(hidden, 0) @ arrays["output_weights"].T + arrays["output_biases"]
        return [
            {reading: float(row[column]) for reading, column in self.choices[text[place]].items()}
            for row, place in zip(scores, places, strict=True)
        ]


@cache
def polyphone_network() -> PolyphoneNetwork:
    return PolyphoneNetwork()
