"""A program written against release fc2cde7, with every public name, flag and route.

Never change it. It runs in an empty folder, and is given a corpus and a folder of recorded
syllables. What release-758a6a2.py uses is repeated only where that costs little.
"""

import base64
import dataclasses
import io
import json
import os
import signal
import sqlite3
import subprocess
import sys
import time
import warnings
import zipfile
from contextlib import closing, contextmanager
from pathlib import Path

import httpx
import numpy as np
import soundfile

import tts_app
from tts_app import (
    SAMPLE_RATE_HZ,
    FileError,
    InputError,
    Notation,
    Plan,
    Project,
    Settings,
    SpeechWarning,
    Syllable,
    Verdict,
    YiyangError,
    check,
    edit,
    export,
    export_lines,
    import_pitch_tier,
    load_project,
    open_document,
    plan,
    save_project,
    stream,
    synthesize,
)

corpus, syllables = sys.argv[1:]
home = Path("home").absolute()
home.mkdir()
os.environ |= {
    "HOME": str(home),
    "XDG_DATA_HOME": str(home / ".local" / "share"),
    "XDG_CONFIG_HOME": str(home / ".config"),
    "YIYANG_HOME": str(home / "yiyang"),
    "QT_QPA_PLATFORM": "offscreen",
}
Path("words.txt").write_text("银行 yin2 xing2\n", "utf-8")
Path("book.txt").write_text("第一章 春\n花开了。\n第二章 夏\n天热了。\n", "gbk")
TAN = Settings(voice="tan")
VOICES, STYLES = {"gcin", "tan", "tan-man", "tan-child"}, {"tan", "male", "female"}


def raises(kind, fail):
    try:
        fail()
    except kind:
        return True
    return False


def readings(planned):
    return " ".join(syllable.lexical for syllable in planned.syllables)


def seconds(audio):
    samples, rate_hz = soundfile.read(io.BytesIO(audio))
    assert rate_hz == SAMPLE_RATE_HZ == 24000 and samples.ndim == 1
    return len(samples) / rate_hz


# Settings and errors

defaults = {
    "mode": "a", "states": None, "prosody": "spc-hmm", "model": "male", "voice": "gcin",
    "renderer": "world", "preset": "man", "rate": 1.0, "pitch_semitones": 0.0, "pitch_range": 1.0,
    "volume_db": 0.0, "timbre": 1.0, "clarity": 1.0, "warping": "linear", "predict_breaks": True,
    "careful": False, "accent": "mainland", "roles": {}, "repeat": 1, "gap_s": None,
}  # fmt: skip
assert Settings(**defaults) == Settings() and isinstance(tts_app.__version__, str)
assert Settings(voice="tan").model == "tan"
assert dataclasses.replace(Settings(), voice="tan").model == "tan"
assert dataclasses.replace(Settings(model="female"), voice="tan").model == "female"
for voice in VOICES:
    assert synthesize("你好", Settings(voice=voice)).any()
assert synthesize("你好", Settings(renderer="lpc", model="tan")).any()
assert readings(plan("垃圾", Settings(accent="taiwan"))) == "le4 se4"
assert plan("你好世界", Settings(careful=True)).duration_s > plan("你好世界").duration_s
assert readings(plan("好", Settings(repeat=2))) == "hao3 hao3"
assert plan("好", Settings(repeat=2, gap_s=5)).duration_s > 10
cast = Settings(roles={"小明": "tan-child", "quotes": "tan"})
assert dict(cast.roles)["小明"] == "tan-child"
assert min(plan("小明：妈", cast).syllables[-1].f0_hz) > max(plan("妈").syllables[0].f0_hz)

assert str(InputError("my own words")) == str(FileError("my own words")) == "my own words"
assert issubclass(InputError, YiyangError) and issubclass(FileError, YiyangError)
assert raises(InputError, lambda: Settings(accent="other"))
assert raises(InputError, lambda: Settings(repeat=21))
assert raises(FileError, lambda: load_project("words.txt"))
with warnings.catch_warnings(record=True, action="always") as caught:
    synthesize("好한")
assert [each.category for each in caught] == [SpeechWarning] and "한" in str(caught[0].message)

# Projects, plans and edits

project = Project(text="银行有25个", settings=TAN)
assert (project.text, project.settings) == ("银行有25个", TAN)
planned = plan(text=project, settings=None, dictionary="words.txt")
assert isinstance(planned, Plan)
assert (planned.text, planned.spoken) == (project.text, "银行有二十五个")
samples = synthesize(text=project, settings=None, dictionary="words.txt")
assert samples.dtype == np.float32 and abs(planned.duration_s - len(samples) / 24000) < 1e-3
pieces = stream(text=project, settings=None, dictionary="words.txt")
assert np.array_equal(np.concatenate(list(pieces)), samples)
assert [(s.span, s.part) for s in planned.syllables[3:6]] == [((3, 5), n) for n in range(3)]
old = planned.syllables[1]
assert isinstance(old, Syllable) and (old.hanzi, old.lexical, old.pinyin) == ("行", *["xing2"] * 2)
assert old.start_s <= old.voiced_s[0] < old.voiced_s[1] <= old.end_s
assert old.state >= 0 and old.code >= 0 and old.break_level < 3

edited = edit(
    project=project, syllable=old, f0_hz=[200, 200, 200], pitch_semitones=12, length_scale=2,
    loudness_db=-6, lexical="hang4", break_level=3, dictionary="words.txt",
)  # fmt: skip
new = plan(edited, dictionary="words.txt").syllables[1]
assert (new.lexical, new.break_level) == ("hang4", 3) and np.allclose(new.f0_hz, [400] * 16, 0.01)
assert new.end_s - new.start_s > old.end_s - old.start_s and new.loudness_db < old.loudness_db
save_project(project=edited, path="edited.yiyang")
assert load_project(path="edited.yiyang") == open_document("edited.yiyang") == edited
assert "花开了" in open_document(path=Path("book.txt"), encoding="gbk").text

level = Project("妈", TAN)
export(edit(level, plan(level).syllables[0], f0_hz=np.full(16, 333.0)), "high.PitchTier")
raised = import_pitch_tier(project=level, path="high.PitchTier", dictionary=None)
assert np.allclose(plan(raised).syllables[0].f0_hz, 333, 0.01)

# Checking tones

export("卖书", "me.wav", TAN)
wrong, right = check(recording="me.wav", text="买书", settings=TAN, dictionary="words.txt")
assert isinstance(wrong, Verdict) and (wrong.hanzi, wrong.span) == ("买", (0, 1))
assert (wrong.pinyin, wrong.heard, wrong.right, right.right) == ("mai3", 4, False, True)
assert isinstance(wrong.advice, str) and wrong.start_s < wrong.end_s < right.end_s

notation = Notation(script="zhuyin", tones="spoken", colours=True)
assert Notation() == Notation(script="pinyin", tones="dictionary", colours=False)
for instance in (TAN, project, notation, planned, old, wrong):
    field = dataclasses.fields(instance)[0].name
    assert raises(dataclasses.FrozenInstanceError, lambda: setattr(instance, field, 0))  # noqa: B023

# Exports

for suffix in ("html", "pdf", "png", "svg", "flac"):
    export(
        text=project, path=f"a.{suffix}", settings=TAN, dictionary=None, sample_rate_hz=44100,
        notation=notation,
    )  # fmt: skip
    assert Path(f"a.{suffix}").stat().st_size
assert "ㄧㄣ" in Path("a.html").read_text("utf-8") and soundfile.info("a.flac").samplerate == 44100
assert export_lines("苹果\n\n你好", "words") == [Path("words/苹果.mp3"), Path("words/你好.mp3")]
[path] = export_lines(
    text="银行", folder="numbered", settings=TAN, name="number", suffix=".wav",
    dictionary="words.txt",
)  # fmt: skip
assert path == Path("numbered/0001.wav") and seconds(path.read_bytes())

# Anki updates a learner's notes only while the note type and the GUIDs stay as they were.
lines = "苹果\n你好，世界。\n银行{xing2}\n我们*学校\n25个\nni3 hao3\n小明：再见"
export(lines, "deck.apkg", Settings(roles={"小明": "gcin"}))
with zipfile.ZipFile("deck.apkg") as deck, closing(sqlite3.connect(":memory:")) as collection:
    collection.deserialize(deck.read("collection.anki2"))
    note_type = json.loads(collection.execute("select models from col").fetchone()[0])["1712250313"]
    notes = collection.execute("select mid, guid from notes order by id").fetchall()
assert [field["name"] for field in note_type["flds"]] == ["Hanzi", "Pinyin", "Sound"]
assert [card["name"] for card in note_type["tmpls"]] == ["Read", "Listen"]
guids = [
    "b=r?h;=+]X", "A[P&igKLp8", "uuAe(Ghq8#", "cq.n53q3]~", "hS,2SVR^@}", "se&#LLi6WA",
    "O=Qc0BVlql",
]  # fmt: skip
assert notes == [(1712250313, guid) for guid in guids], notes

# The command line


def command(line):
    return [sys.executable, "-m", "tts_app", *line.split()]


def yiyang(line, code=0, data=b""):
    done = subprocess.run(command(line), input=data, capture_output=True)
    assert done.returncode == code, (line, done.stderr)
    return (done.stderr if code else done.stdout).decode()


@contextmanager
def running(line, **variables):
    environment = os.environ | variables
    with subprocess.Popen(command(line), stdout=subprocess.PIPE, env=environment) as process:
        try:
            yield process
        finally:
            process.kill()


lesson = (
    "--voice tan-man --model tan --renderer lpc --accent taiwan --careful --repeat 2 --gap 0.5 "
    "--role 小明=tan-child --role quotes=gcin --pitch-tier high.PitchTier"
)
printed = json.loads(yiyang(f"plan 小明：垃圾“好” {lesson}"))
assert [each["lexical"] for each in printed["syllables"]] == ["le4", "se4", "hao3"] * 2
assert json.loads(yiyang("plan -f edited.yiyang"))["syllables"][1]["lexical"] == "hang4"
outputs = "-o b.apkg -o b.html -o b.pdf -o b.png -o b.svg"
yiyang(f"say 小明：你好“好” {lesson} {outputs} --script zhuyin --tones spoken --colours")
assert all(Path(name).stat().st_size for name in outputs.split()[1::2])
assert "ㄋㄧˊ" in Path("b.html").read_text("utf-8")
yiyang("say -f - --lines --name text --format mp3 -o named", data="苹果\n你好".encode())
assert Path("named/苹果.mp3").stat().st_size
verdicts = json.loads(yiyang("check me.wav 买书 --json --accent taiwan --dictionary words.txt"))
assert verdicts["syllables"][0].items() >= {"pinyin": "mai3", "heard": 4, "right": False}.items()
assert "usage" in yiyang("check --help")

for folder in ("several/anna", "several/bo", "other"):
    Path(folder).mkdir(parents=True)
recordings = sorted(Path(corpus).glob("*.wav"))
for number, recording in enumerate(recordings):
    folder = Path(("several/anna", "several/bo", "other")[number % 3])
    for source in (recording, recording.with_suffix(".txt")):
        (folder / source.name).write_bytes(source.read_bytes())
yiyang("train several other --speakers --output style.npz --prosody additive")
assert plan("好", Settings(model="style.npz", prosody="additive")).syllables
reading = "--textgrids other --encoding utf-8 --dictionary words.txt"
yiyang(f"voice {syllables} -o voice.npz --style female {reading}")
assert Settings(voice="voice.npz").model == "female" and Path("voice.report.html").exists()
# The older program runs these to the end. Here a missing corpus shows that the flags were accepted.
assert "nowhere" in yiyang(f"align nowhere -o grids {reading}", code=2)
assert "nowhere" in yiyang("evaluate nowhere -o report.html", code=2)

launcher = home / ".local" / "libexec" / "speech-dispatcher-modules" / "sd_yiyang"
yiyang("speechd install")
module = subprocess.run([launcher], input=b"INIT\nQUIT\n", capture_output=True)  # speechd run
assert b"299 OK" in module.stdout, module
yiyang("speechd remove")
assert not launcher.exists()

with running("edited.yiyang") as window:
    remembered = home / "yiyang" / "window.ini"
    deadline_s = time.monotonic() + 120
    while not (remembered.exists() and b"edited.yiyang" in remembered.read_bytes()):
        assert window.poll() is None and time.monotonic() < deadline_s
        time.sleep(0.1)

# The server


def client_of(process):
    address = process.stdout.readline().decode().strip()
    assert address.startswith("http://127.0.0.1:")
    return httpx.Client(base_url=address, trust_env=False, timeout=120)


def is_refusal(reply, status):
    fields = {"message", "type", "param", "code"}
    return reply.status_code == status and reply.json()["error"].keys() >= fields


def names(server, route, key):
    return {each["id"] for each in server.get(route).json()[key]}


def speak(server, **fields):
    return server.post("/v1/audio/speech", json={"input": "你好"} | fields)


with running("serve --port 0", YIYANG_TOKEN="secret") as process, client_of(process) as server:
    assert is_refusal(server.get("/v1/models"), 401)
    assert server.get("/v1/models", params={"token": "secret"}).is_success
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 130

with (
    running("serve --host 127.0.0.1 --port 0 --token secret") as process,
    client_of(process) as server,
):
    server.headers["Authorization"] = "Bearer secret"
    assert server.get("/openapi.json").json()["paths"].keys() >= {"/v1/audio/speech", "/v1/plan"}
    assert "tts-1" in names(server, "/v1/models", "data")
    assert "tts-1" in names(server, "/v1/audio/models", "models")
    assert names(server, "/v1/audio/voices", "voices") >= VOICES
    assert names(server, "/v1/audio/styles", "styles") >= STYLES

    mp3 = speak(server, model="tts-1", instructions="ignored")
    assert mp3.headers["content-type"] == "audio/mpeg" and seconds(mp3.content)
    for form in ("mp3", "opus", "flac", "wav"):
        assert seconds(speak(server, response_format=form, stream_format="audio").content) > 0.3
    pcm = speak(server, response_format="pcm").content
    usual_s = len(pcm) / 2 / 24000
    assert abs(usual_s - seconds(speak(server, response_format="wav").content)) < 1e-3
    for own, others in {
        "tan": "alloy coral marin nova sage shimmer",
        "tan-man": "ash ballad cedar echo fable onyx verse",
    }.items():
        sounds = {speak(server, voice=v, response_format="pcm").content for v in others.split()}
        assert sounds == {speak(server, voice=own, response_format="pcm").content}
        assert (pcm in sounds) == (own == "tan")
    slow, fast = (speak(server, speed=speed, response_format="wav") for speed in (0.25, 4))
    assert seconds(slow.content) > 2 * usual_s > 4 * seconds(fast.content)
    assert abs(seconds(speak(server, input="😀。", response_format="wav").content) - 0.3) < 0.01
    ssml = '<speak>你<break time="2s"/>好</speak>'
    assert seconds(speak(server, input=ssml, response_format="wav").content) > 2
    lines = speak(server, response_format="pcm", stream_format="sse").text.splitlines()
    events = [json.loads(line[5:]) for line in lines if line.startswith("data:")]
    assert b"".join(base64.b64decode(event.get("audio", "")) for event in events) == pcm
    assert is_refusal(speak(server, response_format="aac"), 400)
    assert is_refusal(speak(server, input="好" * 4097), 400)
    assert is_refusal(server.get("/v1/models", headers={"Sec-Fetch-Site": "cross-site"}), 403)

    engines = server.get("/legado/settings", params={"token": "secret"}).json()
    assert len(engines) >= len(VOICES)
    assert engines[0].keys() >= {"id", "name", "url", "contentType", "header"}
    assert "{{java.encodeURI(speakText)}}" in engines[0]["url"]
    for text in ("你好", "……"):
        query = {"text": text, "speed": 50, "voice": "tan", "token": "secret"}
        reply = server.get("/legado/speech", params=query)
        assert reply.headers["content-type"] == "audio/mpeg" and seconds(reply.content)

    settings = {n: value for n, value in defaults.items() if n not in ("roles", "repeat", "gap_s")}
    sent = server.post("/v1/plan", json={"text": "你好世界한", "settings": settings}).json()
    assert sent.keys() >= {"text", "spoken", "duration", "syllables", "settings", "warnings"}
    assert sent["settings"].items() >= settings.items() and "한" in sent["warnings"][0]
    assert sent["syllables"][0].keys() >= {
        "span", "hanzi", "lexical", "pinyin", "break", "start", "end", "voiced", "f0", "loudness",
        "state", "code",
    }  # fmt: skip
    unchanged = server.post("/v1/render?response_format=wav", json=sent).content
    assert abs(seconds(unchanged) - sent["duration"]) < 1e-3
    first, second, *rest = sent["syllables"]
    for change in (
        {"lexical": "hao4"},
        {"break": 3},
        {"f0": [300 - 8 * i for i in range(16)]},
        {"loudness": second["loudness"] - 10},
        {"end": second["end"] + 0.1},
        {"start": second["start"] + 0.2, "end": second["end"] + 0.2},
    ):
        reply = server.post(
            "/v1/render", json=sent | {"syllables": [first, second | change, *rest]}
        )
        assert seconds(reply.content) and reply.content != unchanged, change

print("all kept")
