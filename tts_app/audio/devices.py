"""The machine's sound devices, through PortAudio."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from resources.errors import DeviceError

NONE_FOUND = {
    "output": "found no sound device to play on; connect one, or write a file instead",
    "input": "found no microphone; connect one, or use a file instead",
}
TIMEOUT_S = 5.0
_lock = threading.RLock()  # PortAudio must not open or close streams on two threads at once
_open_streams = 0


def _sounddevice() -> Any:
    """Imported late, so that everything but playing works without PortAudio."""
    try:
        import sounddevice
    except OSError as error:
        raise DeviceError(
            "cannot play or record without PortAudio; install it (on Debian, libportaudio2), "
            "or write a file instead"
        ) from error
    return sounddevice


def output_names(*, look_again: bool = False) -> list[str]:
    with _lock:
        if look_again:
            _look_again()
        devices = _sounddevice().query_devices()
    return list(dict.fromkeys(d["name"] for d in devices if d["max_output_channels"]))


def _look_again() -> None:
    """PortAudio lists devices only as it starts, and restarting would break an open stream."""
    if not _open_streams:
        _sounddevice()._terminate()
        _sounddevice()._initialize()


@contextmanager
def open_stream(kind: str, name: str | None, rate_hz: int) -> Iterator[Any]:
    """A started mono stream of the kind "output" or "input", at the device's rate if need be."""
    global _open_streams
    sounddevice = _sounddevice()
    with _lock:
        try:
            stream = _start(kind, name, rate_hz)
        except DeviceError:
            _look_again()
            stream = _start(kind, name, rate_hz)
        _open_streams += 1
    try:
        yield stream
    except sounddevice.PortAudioError as error:
        raise DeviceError(
            f"the sound device has failed ({error.args[0]}); connect it again or choose another"
        ) from error
    finally:
        with _lock, suppress(sounddevice.PortAudioError):
            _open_streams -= 1
            stream.close()


def _start(kind: str, name: str | None, rate_hz: int) -> Any:
    sounddevice = _sounddevice()
    try:
        device = sounddevice.query_devices(kind=kind) if name is None else _named(name)
        try:
            check = getattr(sounddevice, f"check_{kind}_settings")
            check(device["index"], channels=1, samplerate=rate_hz)
        except sounddevice.PortAudioError:
            rate_hz = round(device["default_samplerate"])
        stream_type = sounddevice.OutputStream if kind == "output" else sounddevice.InputStream
        stream = stream_type(rate_hz, device=device["index"], channels=1, latency=0.08)
        stream.start()
    except (sounddevice.PortAudioError, ValueError) as error:
        raise DeviceError(NONE_FOUND[kind]) from error
    return stream


def _named(name: str) -> Any:
    for device in _sounddevice().query_devices():
        if device["name"] == name and device["max_output_channels"]:
            return device
    known = ", ".join(output_names()) or "none was found"
    raise DeviceError(f"there is no sound device {name!r}; choose another ({known})")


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
