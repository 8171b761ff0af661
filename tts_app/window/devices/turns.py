"""Players and microphones take turns, so that nothing plays over speech or into a recording."""

from typing import Protocol

from PySide6.QtCore import SignalInstance
from shiboken6 import isValid


class SoundUser(Protocol):
    """A Qt object that plays or records."""

    @property
    def started(self) -> SignalInstance: ...

    def stop(self) -> None: ...


_latest: SoundUser | None = None


def take_turns(user: SoundUser) -> None:
    """From now on `user` stops the others when it starts, and is stopped when one of them does."""

    def stop_previous() -> None:
        global _latest
        previous, _latest = _latest, user
        if previous and previous is not user and isValid(previous):  # its dialog may be gone
            previous.stop()

    user.started.connect(stop_previous)
