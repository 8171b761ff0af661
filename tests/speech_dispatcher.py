"""A private Speech Dispatcher with Yiyang installed in it, and Yiyang's module on its own."""

import os
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from resources.system.process import own_command


def private_folders(home):
    names = {"DATA": ".local/share", "CONFIG": ".config", "CACHE": ".cache"}
    folders = {f"XDG_{kind}_HOME": str(Path(home, name)) for kind, name in names.items()}
    return folders | {"HOME": str(home), "XDG_RUNTIME_DIR": str(home)}


class Dispatcher:
    def __init__(self, home, sound_server, config=None):
        self.path = Path(home, "socket")
        self.environment = sound_server.environment | private_folders(home)
        self.environment |= {"SPEECHD_ADDRESS": f"unix_socket:{self.path}", "YIYANG_HOME": home}
        self.environment["LC_ALL"] = "C.UTF-8"
        if config:
            Path(home, ".config/speech-dispatcher").mkdir(parents=True)
            Path(home, ".config/speech-dispatcher/speechd.conf").write_text(config)
        self.run(*own_command("speechd", "install"))
        self.process = subprocess.Popen(
            ["speech-dispatcher", "-s", "-t", "0", "-c", "unix_socket", "-S", self.path],
            env=self.environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )

    def run(self, *command):
        done = subprocess.run(command, env=self.environment, capture_output=True, timeout=60)
        assert done.returncode == 0, done.stderr
        return done.stdout.decode()

    @contextmanager
    def client(self):
        with socket.socket(socket.AF_UNIX) as connection:
            deadline_s = time.monotonic() + 60
            while connection.connect_ex(str(self.path)):
                assert time.monotonic() < deadline_s and self.process.poll() is None
                time.sleep(0.05)
            connection.settimeout(60)
            with connection.makefile("rw", encoding="utf-8", newline="\r\n") as stream:
                yield SsipClient(stream)


@contextmanager
def running_dispatcher(sound_server, config=None):
    with tempfile.TemporaryDirectory() as home:
        dispatcher = Dispatcher(home, sound_server, config)
        try:
            with dispatcher.client():  # or spd-say would start another
                yield dispatcher
        finally:
            dispatcher.process.kill()  # its modules end with their input
            dispatcher.process.wait()


class SsipClient:
    """Talks to Speech Dispatcher as Orca does. An event is its code, or a mark's name."""

    def __init__(self, stream):
        self._stream, self._events = stream, []
        for setting in ("OUTPUT_MODULE yiyang", "LANGUAGE zh-CN", "NOTIFICATION all on"):
            self.ask(f"SET SELF {setting}")

    def ask(self, command):
        self._stream.write(command + "\n")
        self._stream.flush()
        while (reply := self._read())[-1].startswith("7"):
            pass
        assert reply[-1].startswith("2"), reply

    def speak(self, text):
        self.ask("SPEAK")
        self.ask(text + "\n.")

    def event(self):
        while not self._events:
            self._read()
        return self._events.pop(0)

    def _read(self):
        lines = [self._stream.readline().strip()]
        while lines[-1][3] == "-":
            lines.append(self._stream.readline().strip())
        if lines[-1].startswith("7"):
            self._events.append(lines[2][4:] if lines[-1].startswith("700") else int(lines[-1][:3]))
        return lines


class ModulePeer:
    """Talks to the module as Speech Dispatcher does."""

    def __init__(self, process):
        self.process = process
        assert self.ask("INIT") == ["299-Yiyang", "299 OK LOADED SUCCESSFULLY"]

    def tell(self, text):
        self.process.stdin.write(text.encode() + b"\n")
        self.process.stdin.flush()

    def ask(self, text):
        self.tell(text)
        return [line.decode() for line in self._read()]

    def set(self, **values):
        self.ask("SET")
        self.ask("".join(f"{name}={value}\n" for name, value in values.items()) + ".")

    def begin(self, data, command="SPEAK"):
        self.ask(command)
        assert self.ask(data + "\n.") == ["200 OK SPEAKING"]
        assert self.event() == 701

    def event(self):
        """Samples, a mark's name, or a code."""
        lines = self._read()
        code = int(lines[-1][:3])
        if code != 705:
            return lines[0][4:].decode() if code == 700 else code
        data = lines[-2].removeprefix(b"705-AUDIO\0")
        samples = np.frombuffer(data.replace(b"}*", b"\n").replace(b"}]", b"}"), "<i2")
        assert f"705-num_samples={len(samples)}".encode() in lines
        return samples / 32767

    def rest(self):
        """The events up to the one that ends the message."""
        events = [self.event()]
        while not isinstance(events[-1], int):
            events.append(self.event())
        return events

    def _read(self):
        lines = [self.process.stdout.readline()[:-1]]
        while lines[-1][3] == ord("-"):
            lines.append(self.process.stdout.readline()[:-1])
        return lines


@contextmanager
def running_module():
    with tempfile.TemporaryDirectory() as home:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        environment = os.environ | {"YIYANG_HOME": home}
        with subprocess.Popen(own_command("speechd", "run"), env=environment, **pipes) as process:
            try:
                yield ModulePeer(process)
            finally:
                process.kill()
