"""Playing, exporting, the API and the server give the same samples."""

import random

import numpy as np
import pytest
import soundfile
from PySide6.QtCore import QObject

import tts_app
from tests.server.conftest import Served
from tts_app import InputError, Project, Settings
from tts_app.window.devices import loudspeaker
from tts_app.window.dialogs.export import ExportDialog
from tts_app.window.state import transport
from tts_app.window.state.session import Session

LONG_BREATH = "沿着河边慢慢地走回家去的时候天色已经黑了"
PIECES = (
    *(LONG_BREATH, "我去银行了", "他有25本书", "真棒！😀", "OK", "한", "，", "。", "？"),
    *("\n", "\n小明：", "“你好。”", "*", "{0.3s}", "行{xing2}", "**注意**"),
    *("用YouTube看", "CPU", "\nPress 2 to start. "),
)
SSML = '<speak>银行<break time="200ms"/><voice name="gcin">三点开门</voice></speak>'
VALUES = {
    "renderer": ["hnm", "lpc", "psola", "tipw"],
    "mode": ["b"],
    "rate": [0.4, 2, 4],
    "pitch_semitones": [-6, 5],
    "volume_db": [6],
    "predict_breaks": [False],
    "careful": [True],
    "roles": [{"小明": "tan-child", "quotes": "gcin"}],
    "repeat": [2],
    "gap_s": [0.3],
    "english": ["mandarin"],
}
SEEDS = range(30)


def cases():
    """A text, its settings and its span. The first two once sounded different when played."""
    yield LONG_BREATH, {"voice": "tan", "pitch_semitones": -6, "predict_breaks": False}, None
    yield "{0.3s}\n我去银行了", {"voice": "tan"}, None
    for english in ("native", "mandarin"):
        yield "用YouTube看。Press 2.", {"voice": "tan", "english": english}, None
        yield "用YouTube看apple", {"voice": "gcin", "english": english}, (3, 11)
    for chance in map(random.Random, SEEDS):
        text = SSML if chance.random() < 0.1 else "".join(chance.choices(PIECES, k=5))
        chosen = {name: chance.choice(own) for name, own in VALUES.items() if chance.random() < 0.2}
        chosen["voice"] = chance.choice(["tan", "tan-man", "gcin"])
        span = tuple(sorted(chance.sample(range(len(text) + 1), 2)))
        yield text, chosen, span if chance.random() < 0.6 else None


def pcm(samples):
    return np.rint(samples * 32767).astype("<i2")


@pytest.fixture
def play(qapp, speakers, monkeypatch):
    """Plays a span as the window does, and gives what reached the player, without waiting."""
    heard, real_player, parent = [], loudspeaker.Player, QObject()

    def drained(audio, device):
        heard[:] = audio
        return real_player([], device)

    def play(project, span):
        session = Session(parent)
        session.open(project, None)
        playing = transport.Transport(session, parent)
        playing.play(transport.Request(span or (0, len(project.text))))
        playing.close()
        return np.concatenate(heard)

    monkeypatch.setattr(loudspeaker, "Player", drained)
    return play


@pytest.mark.filterwarnings("ignore::tts_app.SpeechWarning")
def test_every_door_gives_the_same_samples(play, yiyang):
    compared = []

    def check(served, text, chosen, span):
        project = Project(text, Settings(**chosen))
        tts_app.save_project(project, "a.yiyang")
        flags = [f"--span={span[0]}:{span[1]}"] if span else []
        command = yiyang("say", "-f", "a.yiyang", "-o", "a.wav", *flags)
        plan = served.http.post("/v1/plan", json={"text": text, "settings": chosen, "span": span})
        if "nothing to say" in command.err:
            assert plan.status_code in (400, 422)
            for door in (play, lambda *_: tts_app.synthesize(project, span=span)):
                with pytest.raises(InputError, match="nothing to say"):
                    door(project, span)
            return
        samples = tts_app.synthesize(project, span=span)
        assert np.array_equal(play(project, span), samples)
        assert np.array_equal(np.concatenate(list(tts_app.stream(project, span=span))), samples)
        assert np.array_equal(soundfile.read("a.wav", dtype="int16")[0], pcm(samples))
        reply = served.http.post("/v1/render?response_format=pcm", json=plan.json())
        assert reply.content == pcm(samples).tobytes()
        if chosen.keys() <= {"voice", "rate", "english"} and not span:
            reply = served.speak(text, speed=chosen.get("rate", 1), **chosen)
            assert reply.content == pcm(samples).tobytes()
        compared.append(span)

    with Served() as served:
        for case in cases():
            check(served, *case)
    assert compared.count(None) >= 5 and sum(map(bool, compared)) >= 10


def test_a_selection_is_exported_as_it_is_played(user, played, tmp_path):
    user.write("小明：我去银行了。")
    user.window.session.set(roles={"小明": "tan-child"}, repeat=2, gap_s=0.2)
    user.press(*["Right"] * 6, "Shift+Right", "F7")
    user.wait(lambda: not user.shared.playing.transport.player)
    user.shared.exporter.ask_purpose("audio")
    dialog = user.dialog(ExportDialog)
    user.click(dialog.only_selection)
    dialog.accept()
    user.name_file(tmp_path / "a.wav")
    user.finish_jobs()
    exported = soundfile.read(tmp_path / "a.wav", dtype="int16")[0]
    assert np.array_equal(exported, pcm(np.concatenate(played[0])))
    first, again = tts_app.plan(user.project, span=(6, 7)).syllables
    assert (first.pinyin, again.pinyin, np.mean(first.f0_hz) > 230) == ("hang2", "hang2", True)
    assert np.array_equal(exported, pcm(tts_app.synthesize(user.project, span=(6, 7))))
