"""Building a flowing voice from words or sentences."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile

import tts_app
from prosody.corpus.reading_script import SCRIPT
from synthesis.building import signals
from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.building.corpus import band_analysis, guide_trainer
from synthesis.building.corpus.landmarks import find_marks
from synthesis.flow.guide import DILATIONS, Weights
from synthesis.flow.spectra import Flow
from synthesis.speakers import load_voice
from synthesis.stretch import FRAME_S
from tests.synthesis.test_renderers import level_db
from textproc.pinyin import FINALS, INITIALS, split

WORDS = (
    "苹果",
    "老师",
    "天气",
    "马上",
    "学校",
    "飞机",
    "商店",
    "电脑",
    "朋友",
    "中国",
    "喜欢",
    "米饭",
)
CHILD = tts_app.Settings(voice="tan-child", rate=0.8)


@pytest.fixture(scope="module")
def words(tmp_path_factory):
    folder = tmp_path_factory.mktemp("words")
    for word in WORDS:
        tts_app.export(word, folder / f"cmn-{word}.flac", CHILD)
    return folder


def test_the_gradient_is_the_losss():
    random, depth = np.random.default_rng(0), len(DILATIONS)
    shapes = (5, 6), (depth, 3, 6, 6), (depth, 6), (6, 176)
    weights = Weights(*(random.normal(0, 0.3, shape) for shape in shapes))
    lessons = guide_trainer.Lessons(*(random.random((30, width)) for width in (5, 176, 2)))
    loss, gradient = guide_trainer.loss_and_gradient(weights, lessons)
    for name, array in weights._asdict().items():
        nudge = 1e-7 * random.normal(size=array.shape)
        moved, _ = guide_trainer.loss_and_gradient(
            weights._replace(**{name: array + nudge}), lessons
        )
        assert moved - loss == pytest.approx((getattr(gradient, name) * nudge).sum(), rel=1e-3)


def test_the_marks_move_to_the_burst_and_the_voice(record):
    samples = signals.conditioned(record(hiss_s=0.08), 16000)  # hiss at 0.2 s, the vowel at 0.28
    f0_hz = np.full(len(samples) // 120, 200.0)
    edges = np.rint(np.array([[0.18, 0.31, 0.62]]) / FRAME_S).astype(int)
    [marks] = find_marks(samples, f0_hz, signals.periodicity(samples, f0_hz), ["c"], edges)
    assert marks[1:] * FRAME_S == pytest.approx([0.2, 0.28, 0.58], abs=0.011)


def test_analysis_finds_a_formant_where_it_is_and_as_high_as_it_is(record):
    samples = signals.conditioned(record(f0_hz=100, formants_hz=(700, 2600)), 16000)
    f0_hz = np.full(len(samples) // 120, 100.0)
    vowel_db = band_analysis.envelopes_db(samples, f0_hz, f0_hz < 0)[80:100].mean(axis=0)
    upper = ENVELOPE_HZ > 2000
    assert ENVELOPE_HZ[vowel_db.argmax()] == pytest.approx(700, abs=50)
    assert ENVELOPE_HZ[upper][vowel_db[upper].argmax()] == pytest.approx(2550, abs=100)
    # The equation in `record` puts 700 Hz 8.2 dB above 500 Hz.
    at_700_db, at_500_db = np.interp((700, 500), ENVELOPE_HZ, vowel_db)
    assert at_700_db - at_500_db == pytest.approx(8.2, abs=1.5)


def test_analysis_keeps_a_burst_brief_even_in_a_low_voice():
    samples = 1e-4 * np.random.default_rng(0).normal(size=40 * 120)
    samples[20 * 120] = 1
    f0_hz = np.full(40, 90.0)
    high_db = band_analysis.envelopes_db(samples, f0_hz, f0_hz > 0)[:, ENVELOPE_HZ > 2000].mean(1)
    assert high_db[20] - high_db[[18, 22]].max() > 30


def test_a_folder_of_words_gives_a_voice_that_says_the_rest_too(yiyang, words, tmp_path):
    folder = shutil.copytree(words, tmp_path / "<b>words")
    speech = tts_app.synthesize("火车", CHILD)
    soundfile.write(folder / "cmn-火车.wav", (30 * speech).clip(-1, 1), 24000)
    soundfile.write(folder / "cmn-安静.wav", 0 * speech, 24000)
    (folder / "cmn-坏了.mp3").write_text("<script>")
    outcome = yiyang("voice", folder, "-o", "me.npz")
    assert outcome.code == 0, outcome.err
    report = Path("me.report.html").read_text("utf-8")
    for cause in ("火车 is left out: it is clipped", "安静 is left out: the recording is silent"):
        assert cause in outcome.err and cause in report
    assert "坏了.mp3: it is damaged" in report and "<b>words" not in report
    assert "<li>guo: 苹[果] 中[国]" in report or "<li>guo: 中[国] 苹[果]" in report
    assert "<li>lang: its consonant from other syllables, its final from other syllables" in report
    assert "<li>zui: its consonant predicted, with no take" in report
    voice = load_voice("me.npz")
    assert isinstance(voice.spectra, Flow)
    assert voice.traits.level_hz == pytest.approx(load_voice("tan-child").traits.level_hz, rel=0.15)
    assert 5 <= voice.traits.top_semitones < 8
    for renderer in ("world", "psola"):
        said = tts_app.synthesize("最近玩儿", tts_app.Settings(voice="me.npz", renderer=renderer))
        assert -32 < level_db(said) < -17


@pytest.mark.slow
def test_the_same_words_give_the_same_voice_on_any_number_of_cores(yiyang, words, monkeypatch):
    for cores in (1, 2):
        monkeypatch.setattr("os.cpu_count", lambda cores=cores: cores)
        assert yiyang("voice", words, "-o", f"{cores}.npz").code == 0
    assert Path("1.npz").read_bytes() == Path("2.npz").read_bytes()


@pytest.mark.slow
def test_sentences_over_ten_seconds_with_ids_that_spell_a_syllable(yiyang, tmp_path):
    texts = {f"A{n}_0": "".join(SCRIPT[4 * n : 4 * n + 4]) for n in (1, 2, 3)}
    (tmp_path / "c").mkdir()
    for name, text in texts.items():
        tts_app.export(text, tmp_path / "c" / f"{name}.wav", CHILD)
    assert (
        "A1_0.wav and 2 more: it is over the limit of 10 s"
        in yiyang("voice", "c", "-o", "v").refusal()
    )
    (tmp_path / "c" / "transcript.tsv").write_text("".join(f"{n}\t{t}\n" for n, t in texts.items()))
    assert "from 3 recordings" in yiyang("voice", "c", "-o", "v.npz").out


def test_too_few_words_are_refused_with_the_number(yiyang, words, tmp_path):
    (tmp_path / "c").mkdir()
    shutil.copy(words / "cmn-苹果.flac", tmp_path / "c")
    assert "2 usable syllables" in yiyang("voice", "c", "-o", "v.npz").refusal()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["c"]


def test_the_reading_script_has_every_consonant_and_nearly_every_final():
    said = [split(s.pinyin) for s in tts_app.plan("".join(SCRIPT)).syllables]
    assert {parts.initial for parts in said} == set(INITIALS)
    assert set(FINALS) - {parts.final for parts in said} <= {"io", "iong", "ueng"}
