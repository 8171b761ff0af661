import json
import os
from dataclasses import dataclass

# As on the command line. It counts only before numpy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

from tests.sound_server import running_sound_server
from tts_app.cli import main

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the real user's files."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("YIYANG_HOME", str(folder))
    return folder


@pytest.fixture(scope="session")
def sound_server():
    with running_sound_server() as server:
        yield server


@pytest.fixture
def speakers(sound_server, monkeypatch):
    """PortAudio plays into, and records from, a PulseAudio null sink."""
    sound_server.use(monkeypatch)
    return sound_server


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    def plan(self):
        assert self.code == 0, self.err
        return json.loads(self.out)

    def refusal(self):
        """The one line of a refused command."""
        assert (self.code, self.out, self.err.count("\n")) == (2, "", 1), self
        return self.err


@pytest.fixture
def yiyang(capfd, tmp_path, monkeypatch):
    """Runs a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return Outcome(code, *capfd.readouterr())

    return run


def pytest_collection_modifyitems(items):
    """The longest test comes first, so that no core is left to finish it alone."""
    items.sort(key=lambda item: item.path.name != "test_releases.py")
