"""Versioned `.npz` files, the container of models and voices. They hold no code."""

import io
import json
import math
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray

from resources.errors import FileError, YiyangError
from resources.files import MEGABYTE, reason, replacing
from resources.messages import Message

MAX_UNPACKED_BYTES = 300 * MEGABYTE
_HEADER = "header.json"
# What a missing field, a wrong shape or a bad byte raises.
DAMAGE = (
    ArithmeticError,
    AttributeError,
    EOFError,
    LookupError,
    RuntimeError,
    SyntaxError,
    TokenError,
    TypeError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
)


@dataclass(frozen=True)
class Archive:
    version: int
    meta: dict[str, Any]
    arrays: dict[str, NDArray[Any]]


def save_archive(
    path: Path, kind: str, version: int, meta: Mapping[str, Any], arrays: Mapping[str, NDArray[Any]]
) -> None:
    """Write the same bytes for the same content: `ZipInfo` carries no time of day."""
    header = {"format": f"yiyang-{kind}", "version": version, "meta": meta}
    with replacing(path) as draft, zipfile.ZipFile(draft, "w") as zipped:
        zipped.writestr(zipfile.ZipInfo(_HEADER), json.dumps(header), zipfile.ZIP_DEFLATED)
        for name, array in arrays.items():
            buffer = io.BytesIO()
            np.save(buffer, array, allow_pickle=False)
            zipped.writestr(zipfile.ZipInfo(f"{name}.npy"), buffer.getvalue(), zipfile.ZIP_DEFLATED)


@contextmanager
def refusing_damage(path: Path, kind: str) -> Iterator[None]:
    """Turn `DAMAGE` and bad input into one error about the file. A `FileError` already is one."""
    try:
        yield
    except FileError:
        raise
    except (YiyangError, *DAMAGE) as error:
        raise FileError(
            "damaged_file", path=path, kind=Message(kind), cause=_cause(error)
        ) from error


def _cause(error: Exception) -> Message:
    if isinstance(error, YiyangError):
        return error.message
    if error.args and isinstance(error.args[0], Message):
        return error.args[0]
    if isinstance(error, KeyError):
        return Message("part_missing", name=str(error))
    return Message(" ".join(str(error).split()))


def check_format(path: Path, header: Any, kind: str, newest_version: int) -> int:
    """The version in a `{"format": ..., "version": ...}` header, if this release can read it."""
    found = header.get("format") if isinstance(header, dict) else None
    if found != f"yiyang-{kind}":
        raise FileError("foreign_file", path=path, kind=Message(kind))
    version = header.get("version")
    if type(version) is not int or version < 1:
        raise FileError("damaged_file", path=path, kind=Message(kind), cause=Message("no_version"))
    if version > newest_version:
        raise FileError(
            "newer_file", path=path, kind=Message(kind), version=version, newest=newest_version
        )
    return version


def check_unpacked_size(path: Path, zipped: zipfile.ZipFile) -> None:
    if sum(member.file_size for member in zipped.infolist()) > MAX_UNPACKED_BYTES:
        raise FileError("unpacks_too_large", path=path, limit_mb=MAX_UNPACKED_BYTES // MEGABYTE)


def read_member(zipped: zipfile.ZipFile, name: str) -> bytes:
    """A member's bytes, up to its stated size. `ZipFile.read` would unpack all that is there."""
    member = zipped.getinfo(name)
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(Message("unusual_compression", name=name))
    with zipped.open(member) as file:
        return file.read(member.file_size)


def load_archive(path: Path, kind: str, newest_version: int, prefix: str | None = "") -> Archive:
    """Read the header, and the arrays whose names start with `prefix`, or none for None.

    Arrays are read-only.
    """
    try:
        with path.open("rb") as file, refusing_damage(path, kind):
            if not zipfile.is_zipfile(file):
                file.seek(0)
                if file.read(2) == b"PK":
                    raise ValueError(Message("cut_short"))
                check_format(path, None, kind, newest_version)
            zipped = zipfile.ZipFile(file)
            check_unpacked_size(path, zipped)
            names = zipped.namelist()
            header: Any = json.loads(read_member(zipped, _HEADER)) if _HEADER in names else None
            version = check_format(path, header, kind, newest_version)
            arrays = {
                name.removesuffix(".npy"): _parse_array(read_member(zipped, name))
                for name in names
                if name.endswith(".npy") and prefix is not None and name.startswith(prefix)
            }
            return Archive(version, dict(header["meta"]), arrays)
    except OSError as error:
        raise FileError("cannot_read", path=path, cause=reason(error)) from error


def _parse_array(data: bytes) -> NDArray[Any]:
    """The array in a `.npy` file's bytes. `np.load` would allocate whatever its header claims."""
    buffer = io.BytesIO(data)
    np.lib.format.read_magic(buffer)
    shape, is_fortran, dtype = np.lib.format.read_array_header_1_0(buffer)
    if dtype.kind not in "biufSU":
        raise ValueError("an array holds objects")
    array = np.frombuffer(data, dtype, math.prod(shape), buffer.tell())
    if dtype.kind == "f" and np.isnan(array).any():
        raise ValueError("an array holds NaN")
    return array.reshape(shape, order="F" if is_fortran else "C")
