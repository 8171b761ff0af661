import os

# As on the command line. It counts only before numpy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

from tests.sound_server import running_sound_server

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
