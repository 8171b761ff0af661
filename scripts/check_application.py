"""Use the built application with an empty PATH and none of Python's variables.

python scripts/check_application.py [PROGRAM]
"""

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
import wave
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILT = {"darwin": "Yiyang.app/Contents/MacOS/yiyang", "win32": "Yiyang/yiyang.exe"}
PROGRAM = Path(
    sys.argv[1] if sys.argv[1:] else ROOT / "dist" / BUILT.get(sys.platform, "Yiyang/yiyang")
).resolve()
SUFFIXES = ("wav", "flac", "ogg", "mp3", "srt", "TextGrid", "apkg", "html", "pdf")
WAIT_S = 60


def require(is_true: object, failure: str) -> None:
    if not is_true:
        sys.exit(f"FAILED: {failure}")


def yiyang(*arguments: str, codes: tuple[int, ...] = (0,)) -> str:
    done = subprocess.run([PROGRAM, *arguments], capture_output=True, stdin=subprocess.DEVNULL)
    said = done.stdout + done.stderr
    require(done.returncode in codes and b"Traceback" not in said, f"{arguments!a}: {said!r}")
    return done.stdout.decode(errors="replace")


@contextmanager
def running(*command: object) -> Iterator[subprocess.Popen[bytes]]:
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen([str(word) for word in command], stdout=log, stderr=log)
        try:
            yield process
        finally:
            process.kill()
            process.wait()
            log.seek(0)
            said = log.read()
            require(b"Traceback" not in said, repr(said))


def check_speech() -> None:
    for renderer in ("world", "hnm", "psola", "tipw", "lpc"):
        yiyang("say", "你好，世界。", "--renderer", renderer, "-o", "a.wav")
        with wave.open("a.wav") as sound:
            require(any(sound.readframes(sound.getnframes())), f"{renderer} is silent")
    outputs = [word for suffix in SUFFIXES for word in ("-o", f"你好.{suffix}")]
    yiyang("say", "你好，世界。", "--voice", "tan", "--sample-rate", "44100", *outputs)
    require("世界" in json.loads(yiyang("plan", "-f", "你好.srt"))["spoken"], "no subtitles")
    require(json.loads(yiyang("check", "你好.wav", "你好世界", "--json"))["syllables"], "no tones")
    report = yiyang("doctor", codes=(0, 2))  # the machine may lack a sound device
    require("ok      Qt" in report and "pyworld" not in report, ascii(report))


def check_training() -> None:
    script = (ROOT / "resources" / "models" / "reading_script.txt").read_text("utf-8")
    lines = script.splitlines()[:30]
    yiyang("say", "\n".join(lines), "--lines", "-o", "corpus")
    for number, line in enumerate(lines, 1):
        Path("corpus", f"{number:04d}.txt").write_text(line, "utf-8")
    yiyang("train", "corpus", "-o", "style.npz")
    yiyang("voice", "corpus", "-o", "voice.npz")
    yiyang("say", "你好", "--model", "style.npz", "--voice", "voice.npz", "-o", "mine.wav")


def check_server() -> None:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    body = {"model": "tts-1", "voice": "gcin", "input": "你好", "response_format": "wav"}
    request = urllib.request.Request(
        f"http://127.0.0.1:{port}/v1/audio/speech",
        json.dumps(body).encode(),
        {"Content-Type": "application/json"},
    )
    with running(PROGRAM, "serve", "--port", port) as server:
        deadline_s = time.monotonic() + WAIT_S
        while not is_listening(port):
            require(server.poll() is None and time.monotonic() < deadline_s, "no server came up")
            time.sleep(0.2)
        with urllib.request.urlopen(request, timeout=WAIT_S) as reply:
            sound = reply.read()
        require(sound.startswith(b"RIFF") and any(sound[100:]), "the server sent no speech")


def is_listening(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def check_window() -> None:
    """It notes which document it has open every few seconds, which shows that it runs."""
    Path("lesson.txt").write_text("你好", "utf-8")
    window = PROGRAM if sys.platform == "linux" else PROGRAM.with_stem("yiyang-window")
    with running(window, "lesson.txt") as process:
        deadline_s = time.monotonic() + WAIT_S
        while not any(b"lesson.txt" in path.read_bytes() for path in Path("home").glob("*.ini")):
            require(process.poll() is None and time.monotonic() < deadline_s, "no window came up")
            time.sleep(0.2)


if __name__ == "__main__":
    kept = ("DISPLAY", "XAUTHORITY", "SYSTEMROOT", "TEMP", "TMP", "HOME", "USERPROFILE")
    for name in [name for name in os.environ if name not in kept]:
        del os.environ[name]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.chdir(folder)
        os.environ.update(PATH=folder, YIYANG_HOME=str(Path(folder, "home")), no_proxy="*")
        for check in (check_speech, check_window, check_server, check_training):
            check()
            print(f"ok {check.__name__.removeprefix('check_')}", flush=True)
        os.chdir(ROOT)
