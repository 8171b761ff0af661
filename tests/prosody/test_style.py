import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from prosody.context import SoundClasses
from prosody.models import MODEL_NAMES
from prosody.settings import ProsodySettings
from prosody.styles.habits import Habits
from prosody.styles.style import SHIPPED_STYLES, load_style, save_style
from prosody.styles.trainer import train_style
from resources.archive import load_archive, save_archive
from resources.errors import FileError, InputError
from tests.prosody import made_up
from textproc.sentence import Sentence

DATA = Path(__file__).parent / "data"
FROZEN = DATA / "version-1.npz"
READINGS = ["ma1", "shi4", "lu3", "ta5", "jian2", "tianr1", "an1", "xue2", "shi4"]
SENTENCE = Sentence((0, 9), "", made_up.clause(READINGS))


@pytest.mark.parametrize("name", SHIPPED_STYLES)
def test_shipped_styles_say_any_clause_with_every_model(name):
    style = load_style(name)
    for model in MODEL_NAMES:
        settings = ProsodySettings(prosody=model, warping="segments")
        for text in ("好", "你好，花儿*真香啊！", "我们今天去图书馆看书" * 9, "……"):
            sentence = made_up.sentence(text)
            found, count = style.predict(sentence, settings), len(sentence.syllables)
            assert found.log_f0.shape == (count, 16)
            assert (np.abs(found.log_f0) < 0.7).all()
            assert ((found.duration_s >= 0.06) & (found.duration_s < 0.6)).all()
            assert len(found.warps or ()) == count
            for warp in found.warps or ():
                assert [sum(warp.shares[:3]), sum(warp.shares[3:])] == pytest.approx([1, 1])


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_shipped_models_know_the_tones(male, model):
    sentence = made_up.sentence(
        "今天下午我们学校举行篮球比赛，老师和同学都来到操场上观看，场面非常热闹。"
    )
    log_f0 = male.predict(sentence, ProsodySettings(prosody=model)).log_f0
    tones = np.array([syllable.tone for syllable in sentence.syllables])
    rise = log_f0[:, -1] - log_f0[:, 4]
    assert rise[tones == 2].mean() > rise[tones == 4].mean() + 0.05
    assert log_f0[tones == 1].mean() > log_f0[tones == 3].mean() + 0.05


@pytest.mark.parametrize("model", ["spc-hmm", "markov"])
def test_a_choice_names_the_codeword_that_was_used(male, model):
    settings = ProsodySettings(prosody=model)
    found = male.predict(SENTENCE, settings)
    for syllable, choice, contour in zip(
        SENTENCE.syllables, found.choices, found.log_f0, strict=True
    ):
        codewords = male.codewords(settings, syllable.tone)
        assert codewords[choice.code] == pytest.approx(contour)
        assert len(choice.probabilities) == len(codewords)
        assert sum(choice.probabilities) == pytest.approx(1)
    assert male.codewords(ProsodySettings(prosody="best"), 1).shape == (0, 16)


def test_training_is_repeatable_and_survives_saving(tmp_path):
    paths = tmp_path / "a.npz", tmp_path / "b.npz"
    for path in paths:
        style = train_style(made_up.speaker(30))
        save_style(style, path)
    assert paths[0].read_bytes() == paths[1].read_bytes()
    for model in MODEL_NAMES:
        settings = ProsodySettings(prosody=model)
        before, after = (s.predict(SENTENCE, settings) for s in (style, load_style(str(path))))
        assert after.log_f0 == pytest.approx(before.log_f0, abs=1e-3)
        assert after.duration_s == pytest.approx(before.duration_s, abs=1e-3)


def test_a_speaker_on_one_note_with_one_tone_still_trains():
    syllables = made_up.clause(["ma1"] * 10)
    flat = made_up.utterance("a", syllables, np.full((10, 16), 5.0), np.full(10, 0.25))
    style = train_style([flat] * 20)
    for model in MODEL_NAMES:
        found = style.predict(SENTENCE, ProsodySettings(prosody=model))
        assert found.log_f0 == pytest.approx(0, abs=0.01)


def test_too_little_speech_is_refused_with_the_amount_needed():
    with pytest.raises(InputError, match=r"5 usable recordings.*at least 20 with 200"):
        train_style(made_up.speaker(5))


def test_a_version_1_file_still_predicts_what_it_did():
    style = load_style(str(FROZEN))
    for model, expected in json.loads((DATA / "version-1.json").read_text()).items():
        found = style.predict(SENTENCE, ProsodySettings(prosody=model, warping="segments"))
        assert found.log_f0[:, ::5].ravel() == pytest.approx(expected["log_f0"], abs=1e-3)
        assert found.duration_s == pytest.approx(expected["duration_s"], abs=1e-3)
        assert found.loudness_db == pytest.approx(expected["loudness_db"], abs=1e-3)


def test_a_file_brings_its_own_classes_of_sounds(male, tmp_path):
    classes = SoundClasses(initial=male.classes.initial[::-1])
    save_style(replace(male, classes=classes), tmp_path / "m.npz")
    assert load_style(str(tmp_path / "m.npz")).classes.row("ba1")[0] == 20


def test_a_missing_model_is_named(male):
    with pytest.raises(InputError, match=r"no 'best' model; train it again, or use rnn"):
        replace(male, models={"rnn": male.models["rnn"]}).predict(SENTENCE, ProsodySettings("best"))


def test_truncated_foreign_and_newer_files_are_refused_with_the_cause(tmp_path):
    path = tmp_path / "model.npz"
    cases = {
        "cut short": lambda: path.write_bytes(FROZEN.read_bytes()[:5000]),
        "not a Yiyang model": lambda: save_archive(path, "voice", 1, {}, {}),
        "newer Yiyang": lambda: save_archive(path, "model", 3, {}, {}),
        "holds no model": lambda: save_archive(path, "model", 1, {}, {}),
    }
    for cause, write in cases.items():
        write()
        with pytest.raises(FileError, match=cause):
            load_style(str(path))


def damaged(array, random):
    changes = [
        lambda: array[..., :-1] if array.ndim else array[None],
        lambda: array[:-1] if array.ndim else array[None],
        lambda: array[None],
        lambda: np.zeros_like(array),
        lambda: np.full(array.shape, random.choice([-1e9, 1e9, np.inf, -1])),
        lambda: np.full(array.shape, random.choice([-(2**62), 2**62, -1, 300])),
        lambda: np.full(array.shape, random.choice(["tone@99", "x", "", "tone*" * 30 + "tone"])),
    ]
    return changes[random.integers(len(changes))]()


@pytest.mark.filterwarnings("error")
def test_a_damaged_file_is_refused_or_speaks_within_range(tmp_path, rounds=120):
    arrays, random = load_archive(FROZEN, "model", 1).arrays, np.random.default_rng(0)
    path, refused = tmp_path / "model.npz", 0
    for name in random.choice(list(arrays), rounds):
        save_archive(path, "model", 1, {}, arrays | {name: damaged(arrays[name], random)})
        try:
            style = load_style(str(path))
        except FileError:
            refused += 1
            continue
        for model in MODEL_NAMES:
            found = style.predict(SENTENCE, ProsodySettings(prosody=model, warping="segments"))
            assert (np.abs(found.log_f0) < 1.1).all(), name
            assert np.isfinite([found.duration_s, found.loudness_db]).all(), name
    assert rounds / 2 < refused < rounds


def test_a_version_2_file_keeps_its_habits_and_version_1_gets_the_usual_ones():
    assert load_style(str(DATA / "version-2.npz")).habits.comma_pause_s == 0.75
    assert load_style(str(FROZEN)).habits == Habits()
