"""Frozen dataclasses of arrays to and from the named arrays of an archive.

A field's name is its path, as in "spc-hmm/hmms/0/log_moves", so renaming a field changes the
file format. The classes to build come from the code's annotations, never from the file.
"""

import itertools
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar, get_args, get_origin

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import IMPOSSIBLE, Floats, Ints

MAX_PARTS = 16
T = TypeVar("T")


def to_arrays(value: Any, path: str) -> dict[str, NDArray[Any]]:
    if is_dataclass(value):
        parts = {field.name: getattr(value, field.name) for field in fields(value)}
    elif isinstance(value, tuple) and is_dataclass(value[0]):
        parts = {str(number): part for number, part in enumerate(value)}
    else:
        array = np.asarray(value)
        return {path: array.astype(np.float32) if array.dtype.kind == "f" else array}
    nested = (to_arrays(part, f"{path}/{name}") for name, part in parts.items())
    return {name: array for arrays in nested for name, array in arrays.items()}


def from_arrays(kind: type[T], arrays: Mapping[str, NDArray[Any]], path: str) -> T:
    """Raises KeyError or ValueError for a part that is missing or does not fit."""
    value: T = _build(kind, arrays, path)
    return value


def holds(arrays: Mapping[str, NDArray[Any]], path: str) -> bool:
    return any(name.startswith(f"{path}/") for name in arrays)


def _build(kind: Any, arrays: Mapping[str, NDArray[Any]], path: str) -> Any:
    if isinstance(kind, type) and is_dataclass(kind):
        return kind(*(_build(f.type, arrays, f"{path}/{f.name}") for f in fields(kind)))
    if get_origin(kind) is tuple and is_dataclass(part := get_args(kind)[0]):
        paths = (f"{path}/{number}" for number in range(MAX_PARTS))
        present = itertools.takewhile(lambda inner: holds(arrays, inner), paths)
        return tuple(_build(part, arrays, inner) for inner in present)
    array = arrays[path]
    if kind == tuple[str, ...] and array.dtype.kind == "U" and array.ndim == 1:
        return tuple(array.tolist())
    if kind == Ints and array.dtype.kind in "iu":
        return array
    if array.dtype.kind == "f" and (np.abs(array) <= -IMPOSSIBLE).all():
        if kind == Floats:
            return array.astype(np.float64)
        if kind is float and array.ndim == 0:
            return float(array)
    raise ValueError(f"{path} holds the wrong kind of values")
