"""The machine's sound devices, through PortAudio."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from resources.errors import DeviceError
from resources.messages import Message

TIMEOUT_S = 5.0
_CLOSING_S = 0.2  # for a player that was just stopped to let go of its device
_DEVICE_UNAVAILABLE = -9985  # PortAudio's code
_lock = threading.Condition()  # PortAudio must not open or close streams on two threads at once
_open_streams = 0


class PortAudioMissingError(DeviceError):
    """PortAudio will not load. `__cause__` says why, in the system's words."""


def _sounddevice() -> Any:
    """Imported late, so that everything but playing works without PortAudio."""
    try:
        import sounddevice
    except (OSError, ImportError) as error:
        raise PortAudioMissingError("no_portaudio") from error
    return sounddevice


def output_names(*, look_again: bool = False) -> list[str]:
    return _names("output", look_again)


def input_names(*, look_again: bool = False) -> list[str]:
    return _names("input", look_again)


def _names(kind: str, look_again: bool = False) -> list[str]:
    with _lock:
        if look_again:
            _look_again()
        return list(dict.fromkeys(device["name"] for device in _usable(kind)))


def _usable(kind: str) -> list[Any]:
    """Windows lists each device for WDM-KS too, where PortAudio cannot wait for a read or write."""
    sounddevice = _sounddevice()
    return [
        device
        for device in sounddevice.query_devices()
        if device[f"max_{kind}_channels"]
        and "WDM-KS" not in sounddevice.query_hostapis(device["hostapi"])["name"]
    ]


def _look_again() -> None:
    """Restart PortAudio so that it lists the devices afresh, unless a stream is open."""
    if not _open_streams:
        _sounddevice()._terminate()
        _sounddevice()._initialize()


@contextmanager
def open_stream(kind: str, name: str | None, rate_hz: int) -> Iterator[Any]:
    """A started mono stream of the kind "output" or "input", at the device's rate if need be."""
    global _open_streams
    is_list_old = "sounddevice" in sys.modules
    sounddevice = _sounddevice()
    # Linux's sound server moves the default to new headphones by itself. Elsewhere it stays the
    # device that it was when the list was made.
    must_look_again = is_list_old and sys.platform != "linux"
    with _lock:
        if must_look_again or kind == "input":  # a microphone would hear a stopped player's end
            _lock.wait_for(lambda: not _open_streams, _CLOSING_S)
        if must_look_again:
            _look_again()
        try:
            stream = _start(kind, name, rate_hz)
        except DeviceError:
            _look_again()
            stream = _start(kind, name, rate_hz)
        _open_streams += 1
    try:
        yield stream
    except sounddevice.PortAudioError as error:
        raise DeviceError("device_failed", cause=error.args[0]) from error
    finally:
        with _lock, suppress(sounddevice.PortAudioError):
            _open_streams -= 1
            _lock.notify_all()
            stream.close()


def _start(kind: str, name: str | None, rate_hz: int) -> Any:
    sounddevice = _sounddevice()
    try:
        device = sounddevice.query_devices(kind=kind) if name is None else _named(kind, name)
    except (sounddevice.PortAudioError, ValueError) as error:
        missing = Message("no_microphone") if kind == "input" else Message("no_output_device")
        raise DeviceError(missing) from error
    try:
        check = getattr(sounddevice, f"check_{kind}_settings")
        check(device["index"], channels=1, samplerate=rate_hz)
    except sounddevice.PortAudioError:
        rate_hz = round(device["default_samplerate"])
    stream_type = sounddevice.OutputStream if kind == "output" else sounddevice.InputStream
    stream = None
    try:
        stream = stream_type(rate_hz, device=device["index"], channels=1, latency=0.08)
        stream.start()
    except sounddevice.PortAudioError as error:
        if stream is not None:
            stream.close()
        raise _refusal(kind, device["name"], error) from error
    return stream


def _refusal(kind: str, name: str, error: Exception) -> DeviceError:
    """Our error for PortAudio's, whose arguments are (message, code, (api, code, text))."""
    message, code, system = (*error.args, None, None)[:3]
    cause = (system and system[2]) or str(message).rpartition(": ")[2]
    if code == _DEVICE_UNAVAILABLE:
        return DeviceError("device_busy", name=name)
    if kind == "input":
        return DeviceError("cannot_open_microphone", name=name, cause=cause)
    return DeviceError("cannot_open_device", name=name, cause=cause)


def _named(kind: str, name: str) -> Any:
    for device in _usable(kind):
        if device["name"] == name:
            return device
    known = ", ".join(_names(kind)) or Message("no_device_listed")
    raise DeviceError("no_such_device", name=name, known=known)


def delay_exit_for(*threads: threading.Thread) -> None:
    """Make the program's end wait for daemon threads that have been told to stop.

    Unloading PortAudio under a thread that still uses it is a crash. They are daemons, and the
    wait has a limit, because a device that has gone can block a thread for ever.
    """

    def wait() -> None:
        for thread in threads:
            if thread.is_alive():
                thread.join(TIMEOUT_S)

    with suppress(RuntimeError):  # the program is ending already
        threading.Thread(target=wait, daemon=False).start()
