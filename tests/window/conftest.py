import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from tests.window.driver import User
from tts_app.window.devices import loudspeaker
from tts_app.window.main_window import MainWindow
from tts_app.window.start import prepare


@pytest.fixture
def start_window(qtbot, qapp):
    """Opens a real window, and returns a user sitting at it."""
    windows = []

    def start(window=None):
        prepare(qapp)
        windows.append(window or MainWindow())
        windows[-1].resize(1200, 680)
        windows[-1].show()
        user = User(qtbot, windows[-1])
        user.activate(windows[-1])
        user.settle()
        return user

    yield start
    while dialog := QApplication.activeModalWidget():
        dialog.done(0)
    for window in windows:
        window.shut_down()
        window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def user(start_window):
    """A new user, at the first start."""
    return start_window()


@pytest.fixture
def played(speakers, monkeypatch):
    """For each real player that the window starts, the list of samples that it has taken."""
    by_player = []

    def tapped_player(audio, device):
        pieces = []
        by_player.append(pieces)
        return real_player((pieces.append(piece) or piece for piece in audio), device)

    real_player = loudspeaker.Player
    monkeypatch.setattr(loudspeaker, "Player", tapped_player)
    return by_player
