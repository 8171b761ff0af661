"""The module's side of Speech Dispatcher's protocol. Audio is handed back for it to play."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile
from typing import BinaryIO

from resources.messages import Warn
from tts_app.library import VOICES
from tts_app.speech.engine import warm_up
from tts_app.speechd.bookmarks import Bookmark
from tts_app.speechd.options import DEFAULT_VOICE, SpeechOptions
from tts_app.speechd.utterance import LiveUtterance
from tts_app.speechd.wire import Wire

_MESSAGES = ("SPEAK", "CHAR", "KEY", "SOUND_ICON")


class DispatcherModule:
    def __init__(self, commands: BinaryIO, replies: BinaryIO, warn: Warn) -> None:
        self._lines = (line.decode(errors="replace").removesuffix("\n") for line in commands)
        self._wire, self._warn = Wire(replies), warn
        # Two render, so that a new message need not wait for the last step of a stopped one.
        self._renderers, self._sender = ThreadPoolExecutor(2), ThreadPoolExecutor(1)
        self._values: dict[str, str] = {}
        self._utterance: LiveUtterance | None = None
        self._paused: Bookmark | None = None

    def run(self) -> None:
        try:
            for command in takewhile(lambda line: line != "QUIT", self._lines):
                self._obey(command)
        finally:
            self._stop()
            self._renderers.shutdown(wait=False, cancel_futures=True)
        self._wire.send("210 OK QUIT")

    def _obey(self, command: str) -> None:
        send = self._wire.send
        if command in _MESSAGES:
            self._speak(command)
        elif command == "STOP":
            self._stop()
        elif command == "PAUSE":
            self._paused = (self._utterance and self._utterance.pause()) or self._paused
        elif command == "SET":
            self._values = self._values | self._settings("203 OK RECEIVING SETTINGS")
            send("203 OK SETTINGS RECEIVED")
        elif command == "INIT":
            # In the background, as every synthesiser waits for this reply. A fault that it meets
            # is told when a message meets it too.
            self._renderers.submit(warm_up, DEFAULT_VOICE)
            send("299-Yiyang\n299 OK LOADED SUCCESSFULLY")
        elif command == "AUDIO":
            method = self._settings("207 OK RECEIVING AUDIO SETTINGS").get("audio_output_method")
            refusal = "300-Yiyang needs Speech Dispatcher 0.11 or later\n300 MODULE ERROR"
            send("203 OK AUDIO INITIALIZED" if method == "server" else refusal)
        elif command == "LOGLEVEL":
            self._settings("207 OK RECEIVING LOGLEVEL SETTINGS")
            send("203 OK LOGLEVEL SET")
        elif command.startswith("LIST VOICES"):
            # From 0.12 on, a language may follow, and then a variant.
            wanted = command.lower().split()[2:]
            is_ours = wanted[:1] in ([], ["zh"], ["zh-cn"]) and wanted[1:] in ([], ["none"])
            voices = "".join(f"200-{name}\tzh-CN\tnone\n" for name in VOICES.names())
            send(voices + "200 OK VOICE LIST SENT" if is_ours else "304 CANT LIST VOICES")
        elif command.startswith("DEBUG "):
            send("200 OK DEBUGGING " + ("OFF" if command == "DEBUG OFF" else "ON"))
        else:
            send("300 ERR UNKNOWN COMMAND")

    def _speak(self, command: str) -> None:
        self._stop()
        data = "\n".join(self._block("202 OK RECEIVING MESSAGE"))
        self._wire.send("200 OK SPEAKING\n701 BEGIN")
        options = SpeechOptions(self._values)
        self._utterance = LiveUtterance(self._wire, command, data, options, self._paused)
        self._renderers.submit(self._utterance.render, self._warn)
        self._sender.submit(self._utterance.send)
        self._paused = None

    def _stop(self) -> None:
        if self._utterance:
            self._utterance.stop()

    def _block(self, prompt: str) -> Iterator[str]:
        self._wire.send(prompt)
        for line in takewhile(lambda line: line != ".", self._lines):
            yield line[1:] if line.startswith("..") else line

    def _settings(self, prompt: str) -> dict[str, str]:
        return dict(line.partition("=")[::2] for line in self._block(prompt))
