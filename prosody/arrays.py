"""Names for array types, and the checks that a model makes of the arrays it is given."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

# Stands for the logarithm of zero. It is finite, so that sums and differences stay numbers.
IMPOSSIBLE = -1e9


def require(condition: bool | np.bool_, cause: str) -> None:
    """Raise ValueError unless `condition` holds. `refusing_damage` reports it as the cause."""
    if not condition:
        raise ValueError(cause)


def require_shape(name: str, array: NDArray[Any], *shape: int | None) -> None:
    """Raise ValueError unless `array` has this shape, in which None is any size but zero."""
    fits = array.ndim == len(shape) and all(
        size > 0 if wanted is None else size == wanted
        for size, wanted in zip(array.shape, shape, strict=True)
    )
    require(fits, f"{name} has the shape {array.shape}")


def log_or_impossible(probabilities: Floats) -> Floats:
    logs = np.full(probabilities.shape, IMPOSSIBLE)
    np.log(probabilities, out=logs, where=probabilities > 0)
    return logs


def softmax(logs: Floats) -> Floats:
    """Probabilities along the last axis, from logarithms that lack a common constant."""
    scaled = np.exp(logs - logs.max(axis=-1, keepdims=True))
    probabilities: Floats = scaled / scaled.sum(axis=-1, keepdims=True)
    return probabilities


def group_means(values: Floats, groups: Ints, count: int, default: Floats | float = 0.0) -> Floats:
    """(count, ...) the mean of each group's rows, or `default` for a group that has none."""
    sums = np.zeros((count, *values.shape[1:]))
    np.add.at(sums, groups, values)
    sizes = np.bincount(groups, minlength=count).reshape(-1, *[1] * (values.ndim - 1))
    return np.where(sizes > 0, sums / np.maximum(sizes, 1), default)
