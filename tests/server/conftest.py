import threading
from dataclasses import dataclass, field

import httpx
import openai
import pytest

from tts_app.server.listener import make_server, open_port


@dataclass
class Served:
    """A real server on a free port of loopback, on a thread of this process."""

    token: str | None = None
    origins: tuple = ()
    warnings: list = field(default_factory=list)

    def __enter__(self):
        listener = open_port("127.0.0.1", 0, self.token)
        self.port = listener.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self._server = make_server(
            self.token, lambda message: self.warnings.append(str(message)), self.origins
        )
        self.gate = self._server.config.app
        self._thread = threading.Thread(target=self._server.run, args=([listener],))
        self._thread.start()
        self.http = httpx.Client(base_url=self.url, trust_env=False, timeout=60)
        return self

    def __exit__(self, *_):
        self.http.close()
        self._server.should_exit = True
        self._thread.join()

    def openai(self, key="any"):
        direct = openai.DefaultHttpxClient(trust_env=False)
        return openai.OpenAI(
            base_url=f"{self.url}/v1", api_key=key, max_retries=0, http_client=direct
        )

    def speak(self, text="你好", headers=None, **fields):
        order = {"input": text, "response_format": "pcm", **fields}
        return self.http.post("/v1/audio/speech", json=order, headers=headers)


@pytest.fixture(scope="module")
def _open_server():
    with Served() as server:
        yield server


@pytest.fixture
def served(_open_server):
    _open_server.warnings.clear()
    yield _open_server
    assert _open_server.warnings == []


@pytest.fixture(scope="module")
def guarded():
    with Served("open-sesame") as server:
        yield server
