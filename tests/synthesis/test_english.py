"""The sound of English: its own phones, in the voice of whoever is speaking."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import parselmouth
import pytest
from scipy.signal import butter, sosfiltfilt

from prosody.edits import Adjustment, apply
from synthesis.english.kindred_sounds import kindred_phones
from synthesis.methods.frames import frames_of
from synthesis.renderers import RENDERER_NAMES, render
from synthesis.speakers import load_voice
from synthesis.storage.voice_file import read_voice
from synthesis.stretch import FRAME_S, stretches
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.english.phones import PHONES, bare, is_vowel
from textproc.pinyin import SYLLABLES
from textproc.reader import read

MIXED = "妈妈来拿low的line，你们买了mama的memo。"


def spoken(plan, voice, **options):
    return np.concatenate(list(render(plan, voice, **options)))


def level_db(samples, spans_s, band_hz=(60, 11500)):
    band = sosfiltfilt(butter(6, band_hz, "bandpass", fs=SAMPLE_RATE_HZ, output="sos"), samples)
    parts = [band[round(a * SAMPLE_RATE_HZ) : round(b * SAMPLE_RATE_HZ)] for a, b in spans_s]
    return 10 * np.log10(np.mean(np.concatenate(parts) ** 2) + 1e-14)


def finals_s(plan, is_english):
    rows = (one for one in plan.syllables if bool(one.syllable.phones) == is_english)
    return [(one.final_start_s, one.end_s) for one in rows]


def phone_s(plan, phone):
    one = next(one for one in plan.syllables if phone in one.syllable.phones)
    place = one.syllable.phones.index(phone)
    return one.phone_edges_s()[place : place + 2]


@pytest.mark.parametrize("name", ["tan", "gcin", "tan-man"])
def test_english_has_the_level_and_the_bandwidth_of_the_voice(plan_of, name):
    voice = load_voice(name)
    # The levels vary with the breaks, and the model may put one before "low".
    plan = plan_of(f"<speak>{MIXED}</speak>".replace("拿", '拿<break strength="none"/>'), voice)
    samples = spoken(plan, voice)
    # ARCTIC has nothing in the last band.
    for band_hz, most_db in ((60, 11500), 3), ((2000, 5000), 7), ((8200, 9200), 10):
        english, mandarin = (level_db(samples, finals_s(plan, is_), band_hz) for is_ in (1, 0))
        assert abs(english - mandarin) < most_db, band_hz


def test_the_voice_runs_on_into_english_and_out_of_it(plan_of, tan):
    plan = plan_of("我来learning没有用。", tan)
    samples = spoken(plan, tan)
    usual_db = level_db(samples, finals_s(plan, False))
    for join_s in (plan.syllables[2].start_s, plan.syllables[3].end_s):
        starts_s = np.arange(join_s - 0.04, join_s + 0.04, 0.01)
        levels_db = [level_db(samples, [(start_s, start_s + 0.01)]) for start_s in starts_s]
        assert min(levels_db) > usual_db - 14 and np.abs(np.diff(levels_db)).max() < 6


def test_a_closing_consonant_is_heard_though_the_nearest_pinyin_lacks_it(plan_of, tan):
    plan = plan_of("这个class很好。", tan)
    samples, hiss_s = spoken(plan, tan), [np.add(phone_s(plan, "S"), (0.03, -0.02))]
    assert level_db(samples, hiss_s, (4000, 11000)) > level_db(samples, hiss_s, (100, 1500)) + 10


@pytest.mark.parametrize(("name", "stop"), [("deadline", "D"), ("Google", "G"), ("team", "T")])
def test_a_stop_has_a_closure_and_then_a_burst(plan_of, tan, name, stop):
    plan = plan_of(f"他说{name}很好。", tan)
    samples, (start_s, end_s) = spoken(plan, tan), phone_s(plan, stop)
    starts_s = np.arange(start_s + 0.01, end_s - 0.01, 0.005)
    levels_db = np.array([level_db(samples, [(s, s + 0.01)], (1500, 7000)) for s in starts_s])
    assert (levels_db[3:] - levels_db[:-3]).max() > 10  # the booth rings into the closure


def test_vowels_that_mandarin_does_not_tell_apart_differ(plan_of, tan):
    def first_formant_hz(name, vowel):
        plan = plan_of(f"他说{name}很好。", tan, pitch_semitones=-6)
        sound = parselmouth.Sound(spoken(plan, tan).astype(float), SAMPLE_RATE_HZ)
        return sound.to_formant_burg().get_value_at_time(1, np.mean(phone_s(plan, vowel)))

    assert first_formant_hz("ship", "IH1") > first_formant_hz("sheep", "IY1") + 80
    assert first_formant_hz("bad", "AE1") > first_formant_hz("bed", "EH1") + 50


@pytest.mark.parametrize("renderer", RENDERER_NAMES)
def test_every_renderer_follows_a_contour_drawn_on_english(plan_of, voice, renderer):
    plan = plan_of("这个line没了。")
    drawn = Adjustment(contour_semitones=tuple(np.linspace(-2, 6, 16)), length_scale=1.5)
    plan = apply({plan.syllables[2].syllable.key: drawn}, plan, voice.traits.level_hz)
    line, samples = plan.syllables[2], spoken(plan, voice, renderer=renderer)
    pitch = parselmouth.Sound(samples.astype(float), SAMPLE_RATE_HZ).to_pitch()
    heard_hz = [pitch.get_value_at_time(s) for s in np.linspace(*line.voiced_s, 16)[2:-2]]
    assert heard_hz == pytest.approx(line.f0_hz[2:-2], rel=0.03)


def test_the_mandarin_around_an_english_word_keeps_the_voices_own_frames(plan_of, tan):
    [stretch] = stretches(plan_of("这个demo很好。", tan))
    start = round(stretch.syllables[2].start_s / FRAME_S) - stretch.first_frame
    own, mixed = tan.frames(stretch).log_amplitudes, frames_of(stretch, tan).log_amplitudes
    assert np.array_equal(own[: start - 3], mixed[: start - 3])
    assert np.abs(own - mixed)[start : start + 40].mean() > 0.3


@pytest.mark.parametrize("name", ["voice-v1.npz", "voice-v2.npz"])
def test_a_small_voice_of_an_old_release_speaks_english(plan_of, name):
    voice = read_voice(Path(__file__).parent / "data" / name)
    plan = plan_of(MIXED, voice)
    samples = spoken(plan, voice)
    english, mandarin = (level_db(samples, finals_s(plan, is_)) for is_ in (True, False))
    assert abs(english - mandarin) < 5


@pytest.mark.parametrize("rate", [0.25, 1, 4])
@pytest.mark.parametrize("text", ["Shhh，hmm，psst！", "strengths和sixths", "a", "嗯x{ZH}y{OY2}"])
def test_odd_syllables_are_spoken_at_every_rate(plan_of, voice, tan, text, rate):
    for speaker in (voice, tan):
        plan = plan_of(next(read(text)), speaker, rate=rate)
        samples = spoken(plan, speaker)
        assert np.isfinite(samples).all() and len(samples) == round(plan.duration_s * 24000)
        for one in plan.syllables:
            assert level_db(samples, [(one.start_s, one.end_s)]) > -55, one.syllable.hanzi


def test_loudness_edits_reach_english(plan_of, tan):
    plan = plan_of(MIXED, tan)
    softer = [replace(s, loudness_db=s.loudness_db - 10) for s in plan.syllables]
    levels_db = [
        level_db(spoken(one, tan), finals_s(plan, True))
        for one in (plan, replace(plan, syllables=tuple(softer)))
    ]
    assert levels_db[0] - levels_db[1] == pytest.approx(10, abs=0.7)


def test_every_mandarin_syllable_has_kindred_phones_around_one_vowel():
    for base in SYLLABLES:
        phones = kindred_phones(f"{base}1")
        assert set(map(bare, phones)) <= set(PHONES) and sum(map(is_vowel, phones)) == 1, base
