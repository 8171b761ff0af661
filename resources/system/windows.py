"""Which file names Windows refuses, and how it says that a file is in use."""

import errno
import re
from pathlib import PurePath, PureWindowsPath

_DEVICE = re.compile(
    r"(?:CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(?:COM|LPT)[0-9¹²³]) *(?:\..*)?", re.IGNORECASE
)
_FORBIDDEN = re.compile(r'[<>:"|?*\x00-\x1f]')  # after a colon, Windows would write a hidden stream
_SHARING_VIOLATION, _LOCK_VIOLATION = 32, 33


def is_device_name(name: str) -> bool:
    return bool(_DEVICE.fullmatch(name))


def forbidden_name(path: PurePath) -> str | None:
    """The first part of the path that no file or folder may be called."""
    whole = PureWindowsPath(path)
    names = whole.parts[1:] if whole.anchor else whole.parts
    return next((name for name in names if is_device_name(name) or _FORBIDDEN.search(name)), None)


def is_in_use(error: OSError) -> bool:
    """Whether another program has the file open. For a Windows share, other systems say EBUSY."""
    code = getattr(error, "winerror", None)
    return code in (_SHARING_VIOLATION, _LOCK_VIOLATION) or error.errno == errno.EBUSY
