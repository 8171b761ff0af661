"""A private PulseAudio server whose only device is a null sink, reached through ALSA."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
import soundfile

RATE_HZ = 24000


class SoundServer:
    def __init__(self, folder):
        self.folder = Path(folder)
        socket = self.folder / "socket"
        (self.folder / "alsa.conf").write_text(
            "pcm.default { type pulse }\npcm.spare { type pulse }"
        )
        self.variables = {
            "PULSE_SERVER": f"unix:{socket}",
            "PULSE_COOKIE": str(self.folder / "cookie"),
            "ALSA_CONFIG_PATH": str(self.folder / "alsa.conf"),
        }
        self.environment = os.environ | self.variables
        self.process = subprocess.Popen(
            [
                *("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm"),
                f"--load=module-native-protocol-unix auth-anonymous=1 socket={socket}",
                f"--load=module-null-sink rate={RATE_HZ} channels=1 format=float32le norewinds=1",
            ],
            env=self.environment | {"HOME": folder, "XDG_RUNTIME_DIR": folder},
            stderr=subprocess.DEVNULL,
        )
        deadline = time.monotonic() + 20
        while b"null" not in self._ask("list", "short", "sinks"):
            assert time.monotonic() < deadline, "PulseAudio did not start"
            time.sleep(0.05)

    def _ask(self, *words):
        return subprocess.run(["pactl", *words], env=self.environment, capture_output=True).stdout

    def is_playing(self):
        return bool(self._ask("list", "short", "sink-inputs"))

    def is_recording(self):
        return bool(self._ask("list", "short", "source-outputs"))

    def use(self, monkeypatch):
        for name, value in self.variables.items():
            monkeypatch.setenv(name, value)

    @contextmanager
    def listening(self):
        """Yields a function that returns all that has reached the sink so far."""
        path = self.folder / "heard.raw"
        form = ("--format=float32le", f"--rate={RATE_HZ}", "--channels=1", "--latency-msec=30")
        with path.open("wb") as file:
            recorder = subprocess.Popen(["parec", *form], env=self.environment, stdout=file)
        try:
            while not path.stat().st_size:
                assert recorder.poll() is None
                time.sleep(0.02)
            yield lambda: np.fromfile(path, np.float32)
        finally:
            recorder.terminate()
            recorder.wait()

    def speak_into_microphone(self, samples):
        """The microphone is the sink's monitor, so it hears whatever is played."""
        soundfile.write(self.folder / "said.wav", samples, RATE_HZ)
        subprocess.run(["paplay", self.folder / "said.wav"], env=self.environment, check=True)

    def stop(self):
        self.process.kill()
        self.process.wait()


@contextmanager
def running_sound_server():
    if sys.platform != "linux":
        pytest.skip("the sound server needs ALSA and PulseAudio")
    with tempfile.TemporaryDirectory() as folder:
        server = SoundServer(folder)
        try:
            yield server
        finally:
            server.stop()
