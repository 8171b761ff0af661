"""Who is let in, the limits, and the command."""

import gc
import json
import shutil
import signal
import socket
import subprocess
import weakref
from contextlib import ExitStack, contextmanager
from pathlib import Path

import httpx
import openai
import pytest

from resources.system.process import own_command
from tests.server.conftest import Served
from tests.waiting import wait_for
from tts_app.server import limits
from tts_app.server.listener import addresses
from tts_app.server.origins import parse_origin
from tts_app.speech.engine import Engine

LONG = "我们沿着河边慢慢地走回家去。" * 290


@contextmanager
def raw_request(served, body=b"", length=None, path="/v1/audio/speech"):
    with socket.create_connection(("127.0.0.1", served.port), timeout=30) as connection:
        head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
        connection.sendall(f"{head}Content-Length: {length or len(body)}\r\n\r\n".encode() + body)
        yield connection


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "rebound.example:8421"},
        {"Host": "127.0.0.1.rebound.example"},
        {"Host": "rebound.example", "Origin": "http://rebound.example"},
        {"Host": "0.0.0.0:8421"},
        {"Host": "[::ffff:7f00:1]:8421"},
        {"Origin": "https://page.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "audio"},
        {"Sec-Fetch-Site": "same-site"},
        {"Referer": "https://page.example/"},
    ],
    ids=str,
)
def test_a_web_page_is_refused(served, headers):
    for reply in (
        served.speak(headers=headers),
        served.http.get("/legado/speech?text=1", headers=headers),
    ):
        assert (reply.status_code, reply.json()["error"]["type"]) == (403, "permission_error")
        assert reply.headers["cross-origin-resource-policy"] == "same-origin"


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:8421", "[::1]:8421", "127.0.0.1"])
def test_an_address_typed_into_a_browser_is_answered(served, host):
    reply = served.http.get("/", headers={"Host": host, "Sec-Fetch-Site": "none"})
    assert reply.text.startswith("Yiyang")


@pytest.mark.parametrize("origin", ["http://localhost:3000", "chrome-extension://abcdef"])
def test_only_a_named_origin_gets_its_preflight_and_replies(origin):
    asking = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "x-own"}
    page, key = {"Origin": origin, "Sec-Fetch-Site": "cross-site"}, {"Authorization": "Bearer key"}
    with Served("key", (origin,)) as server:
        preflight = server.http.options("/v1/audio/speech", headers=page | asking)
        assert preflight.headers["access-control-allow-headers"] == "x-own"
        replies = preflight, server.speak(headers=page | key), server.speak(headers=page)
        assert [reply.status_code for reply in replies] == [200, 200, 401]
        assert {reply.headers["access-control-allow-origin"] for reply in replies} == {origin}
        tag = server.http.get("/?token=key", headers={"Referer": f"{origin}/page"})
        assert tag.status_code == 200 and "cross-origin-resource-policy" not in tag.headers
        other = {"Origin": f"{origin}1", "Referer": f"{origin}/"}
        for reply in (
            server.http.options("/", headers=other | asking),
            server.speak(headers=other | key),
        ):
            assert reply.status_code == 403 and "access-control-allow-origin" not in reply.headers
            assert f"--allow-origin {origin}1" in reply.json()["error"]["message"]


def test_an_origin_is_taken_as_browsers_send_it_and_must_name_one_site(yiyang):
    assert parse_origin("HTTPS://Chat.example:443/") == "https://chat.example"
    for origin in ("*", "null", "localhost:3000", "http://a.example/chat"):
        assert "not an origin" in yiyang("serve", "--allow-origin", origin).refusal()


def test_without_the_token_only_the_shipped_voices_are_listed(guarded, user_folder):
    (user_folder / "voices").mkdir()
    shutil.copy(
        Path(__file__).parents[1] / "synthesis/data/voice-v1.npz", user_folder / "voices/me.npz"
    )
    public, own = (
        {voice["id"] for voice in guarded.http.get(f"/v1/audio/voices{query}").json()["voices"]}
        for query in ("", "?token=open-sesame")
    )
    assert "tan" in public and own - public == {"me"}
    paths = ("/v1/audio/models", "/v1/audio/styles", "/v1/audio/voices?token=wrong")
    assert [guarded.http.get(path).status_code for path in paths] == [200, 401, 401]


def test_a_body_in_gbk_is_told_so(served):
    body, headers = '{"input": "你好"}'.encode("gbk"), {"Content-Type": "application/json"}
    reply = served.http.post("/v1/audio/speech", content=body, headers=headers)
    assert "not UTF-8" in reply.json()["error"]["message"]


def test_a_plan_has_room_for_indentation(served):
    plan = served.http.post("/v1/plan", json={"text": "你好"}).text + " " * limits.MAX_BODY_BYTES
    headers = {"Content-Type": "application/json"}
    assert served.http.post("/v1/render", content=plan, headers=headers).status_code == 200
    chunks = (b" " * 1_000_000 for _ in range(17))
    assert "indentation" in served.http.post("/v1/render", content=chunks).text


def test_the_token_is_needed_everywhere_and_does_not_let_pages_in(guarded):
    order = {"model": "tts-1", "voice": "alloy", "input": "好"}
    assert guarded.openai("open-sesame").audio.speech.create(**order).content
    with pytest.raises(openai.AuthenticationError):
        guarded.openai("open").audio.speech.create(**order)
    for path in ("/", "/openapi.json", "/legado/settings", "/legado/speech?text=1&token=芝麻"):
        assert guarded.http.get(path).status_code == 401
    page = {"Origin": "https://page.example"}
    assert guarded.http.get("/?token=open-sesame", headers=page).status_code == 403


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{",
        b"[]",
        b"\xff",
        b"[" * 100_000,
        rb'{"input": "\ud800"}',
        b'{"input": "1", "speed": NaN}',
        rb'{"input": "1", "voice": "\ud800"}',
    ],
    ids=lambda body: repr(body[:40]),
)
def test_a_broken_body_is_refused_in_the_same_shape(served, body):
    headers = {"Content-Type": "application/json"}
    reply = served.http.post("/v1/audio/speech", content=body, headers=headers)
    assert reply.status_code == 400
    assert set(reply.json()["error"]) == {"message", "type", "param", "code"}


def test_a_wrong_address_or_method_is_refused_in_the_same_shape(served):
    for path, status in (("/docs", 404), ("/v1/audio/speech", 405)):
        reply = served.http.get(path)
        assert reply.status_code == status and "openapi" in reply.json()["error"]["message"]


def test_a_large_body_is_refused_before_it_is_sent_or_as_it_comes(served):
    with raw_request(served, length=limits.MAX_BODY_BYTES + 1) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"
    chunks = (b" " * 100_000 for _ in range(41))
    assert served.http.post("/v1/audio/speech", content=chunks).status_code == 413


def test_a_full_queue_refuses_at_once_and_empties_when_clients_leave(served):
    with ExitStack() as stack:
        for _ in range(limits.MAX_REQUESTS):
            stack.enter_context(raw_request(served, length=10))
        wait_for(lambda: served.gate.speaking == limits.MAX_REQUESTS)
        reply = served.speak()
        assert (reply.status_code, reply.headers["retry-after"]) == (429, "1")
        assert served.http.get("/v1/models").status_code == 200
    wait_for(lambda: served.gate.speaking == 0)
    assert served.speak().status_code == 200


def test_a_client_that_stalls_loses_its_place(served, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOAD_S", 0.2)
    monkeypatch.setattr(limits, "MAX_STALL_S", 0.2)
    with raw_request(served, length=10) as connection:
        assert connection.recv(12) == b"HTTP/1.1 408"
    order = {"input": "好{600s}。" * 11, "response_format": "pcm"}
    with raw_request(served, json.dumps(order).encode()) as connection:
        assert connection.recv(12) == b"HTTP/1.1 200"
        wait_for(lambda: served.gate.speaking == 0)


@pytest.mark.parametrize("form", ["pcm", "mp3", "opus", "flac"])
def test_a_client_that_leaves_stops_its_work(served, monkeypatch, form):
    planned, timeline = [], Engine.timeline
    monkeypatch.setattr(Engine, "timeline", lambda e: (planned.append(p) or p for p in timeline(e)))
    with raw_request(served, json.dumps({"input": LONG, "response_format": form}).encode()):
        wait_for(lambda: len(planned) > 1)
    wait_for(lambda: served.gate.speaking == 0)
    count = len(planned)
    assert served.speak("好").status_code == 200
    assert count < 200 and len(planned) <= count + 2


def test_a_client_that_leaves_frees_its_memory_with_no_collection(served, monkeypatch):
    engines, timeline = [], Engine.timeline
    monkeypatch.setattr(Engine, "timeline", lambda e: engines.append(weakref.ref(e)) or timeline(e))
    gc.disable()
    try:
        order = {"input": LONG, "response_format": "pcm"}
        with served.http.stream("POST", "/v1/audio/speech", json=order) as reply:
            next(reply.iter_bytes())
        wait_for(lambda: engines[0]() is None)
    finally:
        gc.enable()


def test_a_failure_breaks_the_reply_off_and_is_logged_without_the_text(served, monkeypatch):
    def render(engine, *_, **__):
        raise ValueError(engine.project.text)

    monkeypatch.setattr(Engine, "render", render)
    with pytest.raises(httpx.RemoteProtocolError):
        served.speak("秘密")
    warning = served.warnings.pop()
    assert "ValueError" in warning and "秘密" not in warning


def test_the_command_refuses_what_it_cannot_or_should_not_open(yiyang, served, monkeypatch):
    monkeypatch.delenv(limits.TOKEN_VARIABLE, raising=False)
    monkeypatch.setattr(socket.socket, "listen", lambda *_: pytest.fail("it began to listen"))
    for host in ("0.0.0.0", "::", ""):
        assert "needs a token" in yiyang("serve", "--host", host).refusal()
    assert "no spaces" in yiyang("serve", "--token", "").refusal()
    assert "0 to 65535" in yiyang("serve", "--port", 70000).refusal()
    assert "in use" in yiyang("serve", "--port", served.port).refusal()


def test_a_server_for_all_names_addresses_that_can_be_typed():
    assert addresses("::1", 80) == ["http://[::1]:80"]
    found = addresses("0.0.0.0", 80)
    assert found[-1] == "http://127.0.0.1:80" and "http://0.0.0.0:80" not in found


def test_the_command_prints_its_address_logs_nothing_and_stops_in_mid_speech(monkeypatch):
    monkeypatch.setenv(limits.TOKEN_VARIABLE, "open-sesame")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(own_command("serve", "--port", "0"), text=True, **pipes) as server:
        try:
            url = server.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:")
            with httpx.Client(base_url=url, trust_env=False, timeout=60) as http:
                assert http.get("/legado/speech?text=secret&token=wrong").status_code == 401
                query = {"text": LONG, "token": "open-sesame"}
                with http.stream("GET", "/legado/speech", params=query) as reply:
                    assert reply.status_code == 200
                    server.send_signal(signal.SIGTERM)
                    out, err = server.communicate(timeout=30)
        finally:
            server.kill()
    assert (server.returncode, out, err.splitlines()[1:]) == (130, "", ["yiyang: interrupted"])
