"""Devices that come, go and refuse. PortAudio is simulated, as no test has real hardware."""

import sys
import threading

import pytest

from resources.errors import DeviceError
from tts_app.audio.devices import open_stream, output_names


class PortAudio:
    """Like the real one, it lists the devices only as it starts. The last is the default."""

    class PortAudioError(Exception):
        pass

    def __init__(self):
        self.plugged_in, self.refusal, self.streams = ["Speakers"], None, []
        self._initialize()

    def _initialize(self):
        self.listed = list(self.plugged_in)

    def _terminate(self):
        assert not self.streams

    def query_devices(self, kind):
        if not self.listed:
            raise self.PortAudioError("Error querying device -1")
        return {"name": self.listed[-1], "index": len(self.listed) - 1}

    def check_output_settings(self, device, **settings):
        pass

    def OutputStream(self, rate_hz, device, **settings):
        return Stream(self, self.listed[device])

    check_input_settings, InputStream = check_output_settings, OutputStream


class Stream:
    def __init__(self, portaudio, name):
        self.portaudio, self.name = portaudio, name
        portaudio.streams.append(self)

    def start(self):
        if self.portaudio.refusal:
            raise PortAudio.PortAudioError(*self.portaudio.refusal)

    def close(self):
        self.portaudio.streams.remove(self)


@pytest.fixture(params=["win32", "darwin"])
def portaudio(request, monkeypatch):
    monkeypatch.setattr(sys, "platform", request.param)
    monkeypatch.setitem(sys.modules, "sounddevice", PortAudio())
    return sys.modules["sounddevice"]


def default_device(kind="output"):
    with open_stream(kind, None, 24000) as stream:
        return stream.name


def test_headphones_plugged_in_later_are_used(portaudio):
    assert default_device() == "Speakers"
    portaudio.plugged_in.append("Headphones")
    assert default_device() == "Headphones"


def test_they_are_also_used_when_play_is_pressed_during_play(portaudio, monkeypatch):
    monkeypatch.setattr("tts_app.audio.devices._CLOSING_S", 30)
    playing = open_stream("output", None, 24000)
    playing.__enter__()
    portaudio.plugged_in.append("Headphones")
    threading.Timer(0.05, playing.__exit__, (None, None, None)).start()
    assert default_device() == "Headphones"


def test_a_recording_is_not_broken_by_looking_again(portaudio):
    with open_stream("input", None, 24000) as recording:
        assert default_device() == "Speakers" and portaudio.streams == [recording]


@pytest.mark.parametrize(
    ("kind", "refusal", "expected"),
    [
        ("output", ("Error opening: Device unavailable", -9985), "'Speakers' is busy"),
        ("output", ("Error opening: Invalid sample rate", -9997), r"\(Invalid sample rate\)"),
        ("input", ("Error opening: Host error", -9999, (0, 1, "Denied")), r"\(Denied\).*privacy"),
    ],
)
def test_a_device_that_refuses_is_named_with_its_reason(portaudio, kind, refusal, expected):
    portaudio.refusal = refusal
    with pytest.raises(DeviceError, match=expected):
        default_device(kind)
    assert portaudio.streams == []


def test_only_a_missing_device_is_called_missing(portaudio):
    portaudio.plugged_in.clear()
    with pytest.raises(DeviceError, match="found no microphone"):
        default_device("input")


def test_devices_of_wdm_ks_are_neither_listed_nor_chosen(portaudio):
    listed = [("Pin", 1), ("Speakers", 1), ("Speakers", 0)]
    portaudio.query_devices = lambda: [
        {"name": name, "index": index, "hostapi": api, "max_output_channels": 2}
        for index, (name, api) in enumerate(listed)
    ]
    portaudio.query_hostapis = lambda api: {"name": ("MME", "Windows WDM-KS")[api]}
    portaudio.listed = portaudio.plugged_in = ["Pin", "By WDM-KS", "By MME"]
    assert output_names() == ["Speakers"]
    with open_stream("output", "Speakers", 24000) as stream:
        assert stream.name == "By MME"
