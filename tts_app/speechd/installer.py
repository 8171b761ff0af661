"""Making the module known to the user's Speech Dispatcher, beside its other synthesisers."""

import os
import re
import shlex
import sys
from pathlib import Path

import platformdirs

from resources.errors import FileError, InputError
from resources.files import MEGABYTE, make_folder, read_bytes, reason, replacing
from resources.system.process import own_command

SYSTEM_CONFIG = Path("/etc/speech-dispatcher/speechd.conf")
_OUR_LINE = re.compile(rb'(?m)^AddModule "yiyang" .*\n?')
_MODULE_LINE = re.compile(rb"(?mi)^[ \t]*AddModule\b")
_INCLUDE_LINE = re.compile(rb'(?mi)^[ \t]*Include[ \t]+"([^"]+)"')
_MAX_INCLUDE_DEPTH = 4


def install() -> list[Path]:
    """Returns the files written."""
    launcher, config = _paths()
    # Speech Dispatcher starts it with the name of a configuration file, which it has no use for.
    script = f"#!/bin/sh\nexec {shlex.join(own_command('speechd', 'run'))}\n"
    _write(launcher, os.fsencode(script), is_program=True)
    if config.exists():
        before = _read(config)
        lines = _OUR_LINE.sub(b"", before)
    else:
        before = lines = _system_only()
    # It finds modules by itself only while no line names one. So ours is named only among others.
    if _names_modules(lines, config.parent):
        ours = f'AddModule "yiyang" "{launcher}" "yiyang.conf"\n'
        lines += b"\n" * (not lines.endswith(b"\n")) + os.fsencode(ours)
    if lines == before:
        return [launcher]
    _write(config, lines)
    return [launcher, config]


def remove() -> list[Path]:
    """Returns the files removed or changed."""
    launcher, config = _paths()
    touched = [launcher] if launcher.exists() else []
    try:
        launcher.unlink(missing_ok=True)
        if config.exists() and _OUR_LINE.search(before := _read(config)):
            touched.append(config)
            if (lines := _OUR_LINE.sub(b"", before)) == _system_only():
                config.unlink()
            else:
                _write(config, lines)
    except OSError as error:
        raise FileError("cannot_remove", path=error.filename, cause=reason(error)) from error
    return touched


def _paths() -> tuple[Path, Path]:
    if sys.platform != "linux":
        raise InputError("speechd_needs_linux")
    data = platformdirs.user_data_path()
    make_folder(data)  # Speech Dispatcher goes through it, to ../libexec
    launcher = data.resolve().parent / "libexec" / "speech-dispatcher-modules" / "sd_yiyang"
    return launcher, platformdirs.user_config_path() / "speech-dispatcher" / "speechd.conf"


def _system_only() -> bytes:
    """A user's file is read in place of the system's, so a new one starts by including that."""
    return os.fsencode(f'Include "{SYSTEM_CONFIG}"\n')


def _names_modules(lines: bytes, folder: Path, depth: int = 0) -> bool:
    patterns = (folder / os.fsdecode(name) for name in _INCLUDE_LINE.findall(lines))
    included = (path for each in patterns for path in each.parent.glob(each.name) if path.is_file())
    return _MODULE_LINE.search(lines) is not None or (
        depth < _MAX_INCLUDE_DEPTH
        and any(_names_modules(_read(path), path.parent, depth + 1) for path in included)
    )


def _read(path: Path) -> bytes:
    return read_bytes(path, MEGABYTE)


def _write(path: Path, content: bytes, is_program: bool = False) -> None:
    make_folder(path.parent)
    with replacing(path) as draft:
        draft.write_bytes(content)
    if is_program:
        path.chmod(0o755)
