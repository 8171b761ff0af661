import re
import socket

import httpx
import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from tts_app.window.dialogs.server import ServerDialog
from tts_app.window.state import server_process


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener


def open_dialog(user):
    user.menu("Tools", "Speech server…")
    return user.dialog(ServerDialog)


def test_a_port_in_use_is_told_and_then_the_server_starts_shows_its_address_and_stops(
    user, taken_port
):
    serving, dialog, port = user.frame.serving, open_dialog(user), taken_port.getsockname()[1]
    dialog.port.setValue(port)
    user.type("*", dialog.origins)
    user.click(dialog.switch)
    assert "not an origin" in dialog.status.text() and not serving.server.is_running()
    dialog.origins.setText("http://a.example, http://b.example/")
    user.click(dialog.switch)
    user.wait(lambda: "in use" in dialog.status.text())
    taken_port.close()
    user.click(dialog.switch)
    user.wait(dialog.openai.text)
    assert dialog.openai.text() == f"http://127.0.0.1:{port}/v1"
    assert user.window.messages.text() == ""
    dialog.accept()
    assert serving.notice.isVisible() and f"http://127.0.0.1:{port}" in serving.notice.text()
    url = f"http://127.0.0.1:{port}/v1/audio/speech"
    page = {"Origin": "http://b.example"}
    reply = httpx.post(url, json={"input": "你好"}, headers=page, trust_env=False, timeout=60)
    assert reply.headers["content-type"] == "audio/mpeg"
    user.click(serving.stop)
    user.wait(lambda: not serving.server.is_running())
    assert not serving.notice.isVisible() and user.window.messages.text() == ""
    with pytest.raises(httpx.ConnectError):
        httpx.post(url, trust_env=False)


def test_sharing_brings_a_token_that_is_kept_and_the_server_ends_with_the_window(user, monkeypatch):
    asked, arguments = [], server_process.serve_arguments

    def on_loopback_instead(port, is_shared):
        asked.append(arguments(port, is_shared))
        return arguments(0, False)

    monkeypatch.setattr(server_process, "serve_arguments", on_loopback_instead)
    dialog = open_dialog(user)
    user.click(dialog.shared)
    first = dialog.token.text()
    user.click(dialog.renew)
    token = dialog.token.text()
    assert len(token) == 16 and token != first
    user.click(dialog.switch)
    user.wait(dialog.legado.text)
    assert asked == [["serve", "--host", "0.0.0.0", "--port", "8421"]]
    assert token in httpx.get(dialog.legado.text(), trust_env=False).json()[0]["header"]
    assert httpx.get(dialog.openai.text() + "/models", trust_env=False).status_code == 401
    user.window.shut_down()
    assert not user.frame.serving.server.is_running()
    dialog.accept()
    QApplication.processEvents()
    assert open_dialog(user).token.text() == token


def test_each_playing_command_on_a_function_key_has_a_key_for_macs_that_works_in_the_text(user):
    commands = [each for each in vars(user.shared.playing).values() if isinstance(each, QAction)]
    on_function_keys = [each for each in commands if re.match(r"F\d", each.shortcut().toString())]
    assert len(on_function_keys) == 6
    text, triggered = user.project.text, []
    for each in on_function_keys:
        each.triggered.disconnect()
        each.triggered.connect(lambda *_, each=each: triggered.append(each))
        each.setEnabled(True)
        other = each.shortcuts()[1].toString()
        assert not re.search(r"F\d|Home|End|Pg|Del|Ins", other)
        user.press(other)
    assert (triggered, user.project.text) == (on_function_keys, text)
