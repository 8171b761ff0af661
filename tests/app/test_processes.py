"""What only a real process shows: pipes, locales, signals, full disks and sound devices."""

import io
import json
import os
import signal
import subprocess
import sys
import time

import numpy as np
import pytest
import soundfile
from scipy.signal import correlate

import tts_app
from prosody.corpus.reading_script import SCRIPT
from tests.sound_server import running_sound_server
from tests.waiting import wait_for

resource = pytest.importorskip("resource", reason="these need Unix's signals and limits")

YIYANG = [sys.executable, "-m", "tts_app"]
LONG_TEXT = "春天来了，小草从地下探出头来。" * 2000
only_on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs setpriv or ALSA")


def run(*arguments, **options):
    return subprocess.run([*YIYANG, *arguments], capture_output=True, timeout=120, **options)


def test_pipes_work_under_an_ascii_locale():
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert json.loads(run("plan", "你好", env=plain).stdout)["spoken"] == "你好"
    piped = run("say", "-f", "-", "-o", "-", input="你好，世界".encode("gbk"), env=plain)
    samples, _ = soundfile.read(io.BytesIO(piped.stdout))
    assert np.abs(samples - tts_app.synthesize("你好，世界")).max() < 1e-4


@pytest.mark.parametrize("arguments", [["plan"], ["say", "-o", "-"]])
def test_a_closed_pipe_ends_quietly(arguments):
    command = [*YIYANG, *arguments, LONG_TEXT]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_an_interrupted_export_leaves_the_old_file(tmp_path, how):
    path = tmp_path / "book.ogg"
    path.write_bytes(b"old")
    process = subprocess.Popen(
        [*YIYANG, "say", LONG_TEXT, "-o", path],
        stderr=subprocess.PIPE,
        # A test run in the background inherits an ignored SIGINT.
        preexec_fn=lambda: [
            signal.signal(s, signal.SIG_DFL) for s in (signal.SIGINT, signal.SIGHUP)
        ],
    )
    wait_for(lambda: any(part.stat().st_size for part in tmp_path.glob(".*.part")), timeout_s=60)
    assert run("say", "好", "-o", tmp_path / "other.wav").returncode == 0
    assert any(tmp_path.glob(".*.part"))  # a running export's draft is its own
    process.send_signal(how)
    errors = process.communicate()[1]
    assert path.read_bytes() == b"old" and b"Traceback" not in errors
    if how == signal.SIGKILL:
        run("say", "好", "-o", tmp_path / "other.wav")
    else:
        assert process.returncode == 130
    assert sorted(tmp_path.iterdir()) == [path, tmp_path / "other.wav"]


@pytest.mark.parametrize("name", ["a.wav", "a.flac", "a.ogg", "a.mp3", "a.csv", "a.TextGrid"])
def test_a_full_disk_leaves_the_old_file(tmp_path, name):
    def fill_disk_early():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

    path = tmp_path / name
    path.write_bytes(b"old")
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    done = run("say", LONG_TEXT[:90], "-o", path, preexec_fn=fill_disk_early, env=environment)
    assert done.returncode == 2 and b"file too large" in done.stderr.splitlines()[-1]
    assert b"Traceback" not in done.stderr
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])


@pytest.mark.slow
def test_a_style_that_fills_the_disk_is_named_as_the_user_named_it(tmp_path):
    for number, text in enumerate(SCRIPT[:24]):
        tts_app.export(text, tmp_path / f"{number}.wav")
        (tmp_path / f"{number}.txt").write_text(text, "utf-8")
    path = tmp_path / "mine.npz"
    done = run(
        *("train", tmp_path, "--prosody", "spc-hmm", "-o", path),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert f"cannot write {path}: file too large" in done.stderr.decode().splitlines()[-1]
    assert b".part" not in done.stderr and not any(tmp_path.glob("*mine*"))


def run_redirected(redirection, *arguments):
    command = ["sh", "-c", f'exec "$@" {redirection}', "sh", *YIYANG, *arguments]
    return subprocess.run(command, capture_output=True, timeout=120)


@pytest.mark.parametrize("redirection", ["<&- >&- 2>&-", "2</dev/null"], ids=["closed", "failing"])
def test_work_goes_on_when_its_messages_cannot_be_written(tmp_path, redirection):
    assert run_redirected(redirection, "say", "好한", "-o", tmp_path / "a.wav").returncode == 0
    assert len(soundfile.read(tmp_path / "a.wav")[0]) == len(tts_app.synthesize("好"))
    assert run_redirected(redirection, "--no-such-flag").returncode == 2


@pytest.mark.parametrize(
    ("redirection", "arguments"),
    [(">&-", ["plan", "好"]), ("1</dev/null", ["plan", "好"]), ("1</dev/null", ["--version"])],
)
def test_a_result_that_cannot_be_written_gives_one_line(redirection, arguments):
    done = run_redirected(redirection, *arguments)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"cannot write to standard output" in done.stderr


@only_on_linux
def test_a_read_only_folder_is_named(tmp_path):
    tmp_path.chmod(0o555)
    # Root may write anywhere, unless it gives that power up.
    as_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    command = [*as_user, *YIYANG, "say", "你好", "-o", tmp_path / "a.wav"]
    done = subprocess.run(command, capture_output=True)
    assert done.returncode == 2 and b"permission denied" in done.stderr


def test_speech_reaches_the_sound_device(speakers):
    expected = tts_app.synthesize("你好，世界。")
    with speakers.listening() as heard:
        assert run("say", "你好，世界。").returncode == 0
        wait_for(lambda: len(heard()) > len(expected) and not heard()[-4800:].any(), timeout_s=60)
        arrived = np.pad(heard(), len(expected))
    # Piece by piece, since a busy machine may leave a gap between two blocks.
    pieces = [p for p in np.array_split(expected, len(expected) // 1200) if p.std() > 0.01]
    places = [np.argmin(mismatch(arrived, piece)) for piece in pieces]
    is_whole = [
        np.abs(arrived[i : i + len(p)] - p).max() < 1e-3
        for i, p in zip(places, pieces, strict=True)
    ]
    assert len(pieces) > 10 and np.mean(is_whole) > 0.8 and is_whole[0] + is_whole[-1] > 0
    assert (np.diff(np.array(places)[is_whole]) > 0).all()


def mismatch(signal, piece):
    signal = signal.astype(float)
    return correlate(signal**2, np.ones(len(piece)), "valid") - 2 * correlate(
        signal, piece, "valid"
    )


def test_a_device_that_disappears_gives_one_line():
    with running_sound_server() as server:
        command = [*YIYANG, "say", LONG_TEXT[:300]]
        process = subprocess.Popen(command, env=server.environment, stderr=subprocess.PIPE)
        wait_for(server.is_playing, timeout_s=60)
        time.sleep(0.5)
        server.stop()
        errors = process.communicate(timeout=60)[1].decode()
    assert process.returncode == 2 and errors.count("\n") == 1, errors
    assert "sound device" in errors


@only_on_linux
def test_export_works_and_playing_explains_without_a_sound_device(tmp_path):
    (tmp_path / "alsa.conf").write_text("pcm.default { type hw card 31 }")
    deaf = os.environ | {"ALSA_CONFIG_PATH": str(tmp_path / "alsa.conf")}
    assert run("say", "你好", "-o", tmp_path / "a.wav", env=deaf).returncode == 0
    done = run("say", "你好", env=deaf)
    assert done.returncode == 2 and done.stderr.count(b"\n") == 1
    assert b"no sound device" in done.stderr


def test_saying_loads_neither_qt_nor_scipy_nor_portaudio(tmp_path):
    program = (
        "import sys; from tts_app.cli import main; main(['say', '你好', '-o', 'a.wav']);"
        "print({'PySide6', 'scipy', 'sounddevice'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path) == b"set()\n"
