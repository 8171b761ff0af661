"""A program written against release 758a6a2, with every public name and flag. Never change it.

It runs in an empty folder, and is given a corpus and a folder of recorded syllables.
"""

import dataclasses
import json
import os
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import soundfile

import tts_app
from tts_app import (
    SAMPLE_RATE_HZ,
    FileError,
    InputError,
    Plan,
    Settings,
    SpeechWarning,
    Syllable,
    YiyangError,
    export,
    plan,
    stream,
    synthesize,
)

corpus, syllables = sys.argv[1:]
Path("words.txt").write_text("银行 yin2 xing2\n", "utf-8")

defaults = {
    "mode": "a", "states": None, "prosody": "spc-hmm", "model": "male", "voice": "gcin",
    "renderer": "world", "preset": "man", "rate": 1.0, "pitch_semitones": 0.0, "pitch_range": 1.0,
    "volume_db": 0.0, "timbre": 1.0, "clarity": 1.0, "warping": "linear", "predict_breaks": True,
}  # fmt: skip
assert Settings(**defaults) == Settings() and SAMPLE_RATE_HZ == 24000
assert isinstance(tts_app.__version__, str)
for name, values in {
    "mode": ["b", "thirds"],
    "states": [3, 4, 5, 6, 7],
    "prosody": ["rnn", "markov", "additive", "layered", "best"],
    "model": ["female"],
    "renderer": ["hnm", "psola", "tipw"],
    "preset": ["woman", "child"],
    "rate": [0.5, 3],
    "pitch_semitones": [-12, 18],
    "pitch_range": [0, 3],
    "volume_db": [-40, 6],
    "timbre": [0.7, 1.5],
    "clarity": [0, 2],
    "warping": ["segments"],
    "predict_breaks": [False],
}.items():
    for value in values:
        assert synthesize("你好", dataclasses.replace(Settings(), **{name: value})).any()

samples = synthesize(text="银行*2点", settings=None, dictionary="words.txt")
assert samples.dtype == np.float32 and samples.ndim == 1
pieces = stream(text="银行*2点", settings=Settings(), dictionary=Path("words.txt"))
assert np.array_equal(np.concatenate(list(pieces)), samples)
planned = plan(text="银行*2点", settings=Settings(), dictionary="words.txt")
assert isinstance(planned, Plan) and (planned.text, planned.spoken) == ("银行*2点", "银行两点")
assert abs(planned.duration_s - len(samples) / SAMPLE_RATE_HZ) < 1e-3
hang = planned.syllables[1]
assert isinstance(hang, Syllable) and (hang.span, hang.hanzi, hang.break_level) == ((1, 2), "行", 3)
assert hang.lexical == hang.pinyin == "xing2" and len(hang.f0_hz) == 16
assert hang.start_s <= hang.voiced_s[0] < hang.voiced_s[1] <= hang.end_s
assert abs(hang.loudness_db) < 20 and hang.state >= 0 and hang.code >= 0
assert 90 < np.median([each.f0_hz for each in planned.syllables]) < 170  # a man
for suffix in ("wav", "flac", "ogg", "mp3", "srt", "vtt", "TextGrid", "PitchTier", "csv"):
    export(text="你好", path=f"a.{suffix}", settings=None, dictionary=None, sample_rate_hz=16000)
    assert Path(f"a.{suffix}").stat().st_size
assert soundfile.info("a.flac").samplerate == 16000

for kind, fail in (
    (InputError, lambda: plan("")),
    (InputError, lambda: Settings(rate=99)),
    (FileError, lambda: export("好", "no/such/folder.wav")),
):
    try:
        fail()
    except YiyangError as error:
        assert isinstance(error, kind)
    else:
        raise AssertionError(kind)
with warnings.catch_warnings(record=True, action="always") as caught:
    plan("好한")
assert [warning.category for warning in caught] == [SpeechWarning]


def yiyang(line, *paths, codes=(0,), data=b""):
    command = [sys.executable, "-m", "tts_app", *line.split(), *paths]
    environment = os.environ | {"XDG_DATA_HOME": str(Path("data").absolute())}
    done = subprocess.run(command, input=data, capture_output=True, env=environment)
    assert done.returncode in codes, (line, done.stderr)
    return done.stdout


Path("book.txt").write_text("第一章 春\n花开了。\n第二章 夏\n天热了。\n", "gbk")
settings = (
    "--prosody spc-hmm --mode a --states 4 --model female --voice gcin --renderer hnm "
    "--preset woman --rate 1.1 --pitch -1 --pitch-range 1.2 --volume -3 --timbre 0.9 "
    "--clarity 0.5 --warping segments --no-predicted-breaks --dictionary words.txt"
)
assert yiyang("--version").startswith(b"yiyang ")
printed = json.loads(yiyang(f"plan 你好 {settings}"))
assert printed.keys() >= {"text", "spoken", "duration", "syllables"}
assert printed["syllables"][0].keys() >= {
    "span", "hanzi", "lexical", "pinyin", "break", "start", "end", "voiced", "f0", "loudness",
    "state", "code",
}  # fmt: skip
assert yiyang("plan --file book.txt --encoding gbk --lines").count(b"\n") == 4
yiyang(f"say -f book.txt --encoding gbk --chapters -o b.mp3 --output b.srt {settings}")
yiyang("say -f - --lines --format flac --sample-rate 8000 -o lines", data="一\n二".encode())
assert yiyang("say 好 -o -").startswith(b"RIFF")
yiyang("say 好 --device spare")
yiyang("say", codes=(2,))
yiyang("doctor", codes=(0, 2))
yiyang("desktop")
reading = "--encoding utf-8 --dictionary words.txt"
yiyang(f"align --output grids --overwrite {reading}", corpus)
yiyang(f"train -o style.npz --prosody spc-hmm --prosody markov --textgrids grids {reading}", corpus)
assert json.loads(yiyang(f"evaluate --json --report e.html --textgrids grids {reading}", corpus))
yiyang("voice --output voice.npz --report v.html --speaker anna", syllables)
yiyang("say 你好 --model style.npz --voice voice.npz -o own.wav")
assert plan("好", Settings(model=Path("style.npz"), voice=Path("voice.npz"))).syllables
for name in ("b-002.mp3", "b-002.srt", "lines/0002.flac", "e.html", "v.html", "own.wav"):
    assert Path(name).stat().st_size
print("all kept")
