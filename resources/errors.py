"""The one family of errors. Each message is one line that names the cause and the way out."""


class YiyangError(Exception):
    """Something that the user can mend. The command line prints it and exits with 2."""


class InputError(YiyangError):
    """Text, markup or a setting that cannot be used."""


class FileError(YiyangError):
    """A file that cannot be read or written, or is damaged, foreign or from a newer version."""


class EncodingError(FileError):
    """A text file whose encoding only the user can tell."""


class DeviceError(YiyangError):
    """A sound device that is missing or has failed."""


def require_range(name: str, value: float, low: float, high: float) -> None:
    """Refuse a number outside [low, high]. NaN is outside every range."""
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise InputError(f"{name} must be a number from {low:g} to {high:g}, not {value!r}")
