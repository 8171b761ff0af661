"""The takes of a flowing voice: each syllable as it was recorded, in many words."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from synthesis.flow.guide import Matrix
from synthesis.voice import Take as Take
from textproc.pinyin import split


@dataclass(frozen=True, eq=False)
class Takes:
    """Envelopes are kept as principal components, in a fifth of the room."""

    rows: tuple[Take, ...]
    codes: NDArray[np.int8]  # (frames, components)
    basis_db: Matrix  # (components, bands)
    mean_db: Matrix  # (bands,)

    def envelopes_db(self, frames: NDArray[Any]) -> Matrix:
        """(..., bands) at whole or fractional frames."""
        earlier = frames.astype(np.intp)
        codes = self.codes.take(earlier, axis=0).astype(np.float32)
        change = self.codes.take(earlier + 1, axis=0, mode="clip").astype(np.float32)
        change -= codes
        change *= (frames - earlier).astype(np.float32)[..., None]
        codes += change
        envelopes_db = codes.reshape(-1, len(self.basis_db)) @ self.basis_db
        envelopes_db += self.mean_db
        return envelopes_db.reshape(*frames.shape, len(self.mean_db))

    def of(self, kind: str) -> list[Take]:
        """The takes of a syllable such as "tian" or "tianr", an initial "t-" or a final "-ian"."""
        return self._by_kind.get(kind, [])

    @cached_property
    def _by_kind(self) -> dict[str, list[Take]]:
        kinds = defaultdict(list)
        for take in self.rows:
            for kind in kinds_of(take.reading):
                kinds[kind].append(take)
        return dict(kinds)


def kinds_of(reading: str) -> tuple[str, str, str]:
    """Its syllable, initial and final, as `Takes.of` names them."""
    parts = split(reading)
    return reading[:-1], f"{parts.initial}-", f"-{parts.final}{'r' * parts.is_erhua}"
