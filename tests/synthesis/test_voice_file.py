import contextlib
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import parselmouth
import pytest

from prosody.planner import plan_sentence
from prosody.settings import ProsodySettings
from resources.archive import load_archive, save_archive
from resources.errors import FileError
from synthesis.renderers import RENDERER_NAMES, render
from synthesis.speakers import load_voice
from synthesis.storage.voice_file import VERSION, save_voice, style_named_in
from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.library import VOICES
from tts_app.settings import Settings, changed

# Five of gcin-voice's syllables, as the first release wrote them. Never rebuild it.
FROZEN = Path(__file__).parent / "data" / "voice-v1.npz"
# The same units, with four of tan's takes and a guide of random weights. Never rebuild it.
FLOWING = FROZEN.with_name("voice-v2.npz")


def speak(voice, style, sentence, renderer):
    plan = plan_sentence(sentence, style, voice.traits, ProsodySettings(pitch_range=0))
    return np.concatenate(list(render(plan, voice, renderer=renderer)))


@pytest.mark.parametrize("renderer", RENDERER_NAMES)
@pytest.mark.parametrize("path", [FROZEN, FLOWING], ids=["1", "2"])
def test_a_voice_of_each_version_speaks(style, sentence_of, renderer, path):
    voice = load_voice(str(path))
    samples = speak(voice, style, sentence_of("ma1 xi1 ta1 huar1"), renderer)
    f0_hz = parselmouth.Sound(samples, SAMPLE_RATE_HZ).to_pitch().selected_array["frequency"]
    assert np.median(f0_hz[f0_hz > 0]) == pytest.approx(voice.traits.level_hz, rel=0.01)
    assert 0.03 < samples.std() < 0.15


def test_a_voice_survives_saving(tmp_path):
    voice = load_voice(str(FROZEN))
    save_voice(tmp_path / "copy", voice)
    copy = load_voice(str(tmp_path / "copy"))
    assert (copy.units, copy.traits) == (voice.units, voice.traits)
    assert np.array_equal(copy.spectra.envelope, voice.spectra.envelope)
    assert np.array_equal(copy.waveforms().samples, voice.waveforms().samples)


def test_a_version_2_voice_means_what_it_did_and_survives_saving(tmp_path):
    voice = load_voice(str(FLOWING))
    takes, guide = voice.spectra.takes, voice.spectra.guide
    marks = np.array([[2, 6, 14, 40], [40, 40, 52, 90]])
    predicted_db = guide.predict(["zhuang4", "menr5"], marks, np.linspace(0.3, -0.2, 100))
    assert predicted_db[[10, 30, 60], 20] == pytest.approx([-30.31, -29.48, -30.0], abs=0.01)
    assert takes.envelopes_db(np.array([30.5]))[0, 20] == pytest.approx(-6.57, abs=0.01)
    save_voice(tmp_path / "copy", voice)
    assert load_voice(str(tmp_path / "copy")).spectra.takes.rows == takes.rows
    assert np.array_equal(load_voice(str(tmp_path / "copy")).spectra.takes.codes, takes.codes)


def test_the_top_of_the_range_is_saved_and_an_older_voice_has_none(tmp_path):
    voice, path = load_voice(str(FLOWING)), tmp_path / "voice.npz"
    assert voice.traits.top_semitones is None
    save_voice(path, replace(voice, traits=replace(voice.traits, top_semitones=6.5)))
    assert load_voice(str(path)).traits.top_semitones == 6.5
    save_voice(path, replace(voice, traits=replace(voice.traits, top_semitones=-1.0)))
    with pytest.raises(FileError, match="top pitch is out of range"):
        load_voice(str(path))


def test_a_users_own_voice_keeps_its_name_when_one_of_that_name_ships(user_folder):
    (user_folder / "voices").mkdir()
    shutil.copy(FROZEN, user_folder / "voices" / "tan.npz")
    assert VOICES.load("tan").traits == load_voice(str(FROZEN)).traits


def test_truncated_foreign_and_newer_files_are_refused_with_the_cause(tmp_path):
    path = tmp_path / "voice.npz"
    path.write_bytes(FROZEN.read_bytes()[:-100])
    with pytest.raises(FileError, match="cut short"):
        load_voice(str(path))
    save_archive(path, "style", 1, {}, {})
    with pytest.raises(FileError, match="not a Yiyang voice"):
        load_voice(str(path))
    save_archive(path, "voice", VERSION + 1, {}, {})
    with pytest.raises(FileError, match="newer Yiyang"):
        load_voice(str(path))


@pytest.mark.parametrize(
    ("name", "damage", "cause"),
    [
        ("frames/marks", lambda marks: marks + 10_000, "outside the recordings"),
        ("frames/marks", lambda marks: marks[:, ::-1], "out of order"),
        ("frames/envelope", lambda steps: steps[:, 1:], "wrong shape"),
        ("frames/envelope_hz", lambda hz: hz[::-1], "out of order"),
        ("waves/samples", lambda samples: samples[1:], "wrong length"),
        ("waves/periods", lambda periods: 0 * periods, "out of range"),
    ],
)
def test_damage_inside_is_refused(tmp_path, name, damage, cause):
    archive = load_archive(FROZEN, "voice", VERSION)
    arrays = {**archive.arrays, name: damage(archive.arrays[name])}
    save_archive(tmp_path / "voice.npz", "voice", 1, archive.meta, arrays)
    with pytest.raises(FileError, match=cause):
        load_voice(str(tmp_path / "voice.npz"))


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("path", [FROZEN, FLOWING], ids=["1", "2"])
def test_a_changed_voice_is_refused_or_speaks(tmp_path, style, sentence_of, seed, path):
    random, archive = np.random.default_rng(seed), load_archive(path, "voice", VERSION)
    name = random.choice(sorted(archive.arrays))
    array = archive.arrays[name]
    variants = [
        array[:0],
        array[0],
        array[..., None],
        array.astype(random.choice(["f8", "i8", "u1", "?", "U3"])),
        np.zeros_like(array),
        np.full_like(array, array.max()),
        random.permutation(array),
    ]
    arrays = {**archive.arrays, name: variants[random.integers(len(variants))]}
    save_archive(tmp_path / "voice.npz", "voice", archive.version, archive.meta, arrays)
    with contextlib.suppress(FileError):
        voice = load_voice(str(tmp_path / "voice.npz"))
        for renderer in RENDERER_NAMES:
            assert np.abs(speak(voice, style, sentence_of("ta1 menr2"), renderer)).max() < 1


def test_a_voice_names_its_own_style_unless_one_is_given(voice, user_folder):
    path = VOICES.path_of("mine")
    path.parent.mkdir(parents=True)
    save_voice(path, replace(voice, style="female"))
    assert Settings(voice="mine").model == "female"
    assert replace(Settings(), voice="tan").model == "tan"
    assert Settings(voice="tan", model="male").model == "male"
    assert changed(Settings(voice="tan", model="tan"), voice="gcin").model == "male"
    assert changed(Settings(model="female"), voice="tan").model == "female"


def test_a_voices_style_is_read_from_its_header_alone(tmp_path):
    path = tmp_path / "voice.npz"
    save_archive(path, "voice", 1, {"style": "female"}, {"frames/marks": np.array([np.nan])})
    assert (style_named_in(path), style_named_in(FROZEN)) == ("female", "")
    save_archive(path, "voice", 1, {"style": 3}, {})
    with pytest.raises(FileError, match="its style has no name"):
        style_named_in(path)
    with pytest.raises(FileError, match="cannot read"):
        style_named_in(tmp_path / "absent.npz")
