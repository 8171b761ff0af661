"""A flowing voice's takes and guide as arrays, and the checks on them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import require
from synthesis.flow.guide import DILATIONS, INPUTS, STEP_FRAMES, Guide, Matrix, Weights
from synthesis.flow.takes import Take, Takes
from textproc.pinyin import is_pinyin

Arrays = Mapping[str, NDArray[Any]]
_MAX_DB = 300.0
_MAX_WEIGHT = 20.0  # trained ones stay under 2, and far larger ones overflow the spectra


def weights_to(weights: Weights) -> dict[str, NDArray[Any]]:
    return {f"guide/{name}": array.astype(np.float16) for name, array in weights._asdict().items()}


def weights_from(arrays: Arrays, bands: int) -> Weights:
    width, depth = arrays["guide/entry"].shape[1], len(DILATIONS)
    require(width > 0, "its guide is empty")
    return Weights(
        _numbers(arrays, "guide/entry", INPUTS, width),
        _numbers(arrays, "guide/layers", depth, 3, width, width),
        _numbers(arrays, "guide/biases", depth, width),
        _numbers(arrays, "guide/exit", width, STEP_FRAMES * bands),
    )


def flow_to(takes: Takes, guide: Guide) -> dict[str, NDArray[Any]]:
    # A component at a time, and as changes from frame to frame: it packs a third smaller so.
    changes = np.diff(takes.codes, axis=0, prepend=np.int8(0)).T
    return {
        "takes/changes": np.ascontiguousarray(changes),
        "takes/basis_db": takes.basis_db,
        "takes/mean_db": takes.mean_db,
        "guide/mean_db": guide.mean_db,
        **weights_to(guide.weights),
    }


def flow_from(table: list[Any], arrays: Arrays, bands: int) -> tuple[Takes, Guide]:
    changes = arrays["takes/changes"]
    require(changes.dtype == np.int8 and changes.ndim == 2, "its takes have the wrong shape")
    codes = np.empty(changes.T.shape, np.int8)  # summed in place, to need no second copy
    takes = Takes(
        tuple(_take(row, changes.shape[1]) for row in table),
        changes.T.cumsum(axis=0, dtype=np.int8, out=codes),
        _numbers(arrays, "takes/basis_db", len(changes), bands),
        _numbers(arrays, "takes/mean_db", bands),
    )
    return takes, Guide(weights_from(arrays, bands), _numbers(arrays, "guide/mean_db", bands))


def _take(row: list[Any], frames: int) -> Take:
    name, word, reading, before, after, marks, pitch = row
    require(type(name) is type(word) is str and abs(pitch) < 5, "a take's name or pitch is wrong")
    readings = [reading, before or reading, after or reading]
    require(all(map(is_pinyin, readings)), "a take's reading is not pinyin")
    start, consonant, final, end = map(int, marks)
    require(0 <= start <= consonant <= final < end <= frames, "a take's marks are out of order")
    return Take(name, word, reading, before, after, (start, consonant, final, end), pitch)


def _numbers(arrays: Arrays, name: str, *shape: int) -> Matrix:
    array = arrays[name]
    require(array.dtype.kind == "f" and array.shape == shape, f"{name} has the wrong shape")
    numbers = array.astype(np.float32)
    limit = _MAX_DB if name.endswith("_db") else _MAX_WEIGHT
    require(np.abs(numbers).max(initial=0) < limit, f"{name} is out of range")
    return numbers
