"""The one family of errors. Each message is one line that names the cause and the way out."""

from resources.messages import Message


class YiyangError(Exception):
    """Something that the user can mend. The command line prints it and exits with 2.

    It is made like a `Message`, or from one: `InputError("not_pinyin", text=text)`.
    """

    def __init__(self, code: str | Message = "", /, **arguments: object) -> None:
        self.message = code if isinstance(code, Message) else Message(code, **arguments)
        super().__init__(str(self.message))


class InputError(YiyangError):
    """Text, markup or a setting that cannot be used."""


class FileError(YiyangError):
    """A file that cannot be read or written, or is damaged, foreign or from a newer version."""


class EncodingError(FileError):
    """A text file whose encoding only the user can tell."""


class DeviceError(YiyangError):
    """A sound device that is missing or has failed."""


def require_range(name: str | Message, value: float, low: float, high: float) -> None:
    """Refuse a number outside [low, high]. NaN is outside every range."""
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise InputError("out_of_range", name=name, low=low, high=high, value=value)
