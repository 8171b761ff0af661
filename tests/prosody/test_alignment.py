import itertools

import numpy as np
import pytest
import soundfile
import soxr
from hypothesis import given
from hypothesis import strategies as st

import tts_app
from prosody.alignment.acoustics import shipped_acoustics
from prosody.alignment.aligner import Transcribed, align, segment
from prosody.alignment.frames import analyse
from prosody.alignment.pitch import find_range, steady_pitch, track
from prosody.tone_check.measured_sentence import measure_recording
from resources.errors import InputError
from scripts.flat_start import train_acoustics
from tests.prosody import made_up
from textproc.pinyin import SYLLABLES


def share_on_time(starts_s, plans):
    planned_s = [syllable.start_s for plan in plans for syllable in plan.syllables]
    return np.mean(np.abs(np.subtract(starts_s, planned_s)) <= 0.05)


@given(st.integers(0, 10_000), st.integers(3, 9))
def test_the_chain_search_equals_brute_force(seed, count):
    scores, rows = 30 * np.random.default_rng(seed).normal(size=(3, count)), [0, 1, 0, 2, 0]

    def total(edges):
        lengths = np.diff(edges)
        if not lengths[1] or not lengths[3] or 0 < lengths[2] < 6:
            return -np.inf
        return scores[np.repeat(rows, lengths), range(count)].sum() - 25 * (lengths[2] > 0)

    inner = itertools.combinations_with_replacement(range(count + 1), 4)
    assert tuple(segment(scores, rows)) == max(((0, *edges, count) for edges in inner), key=total)


def test_the_shipped_aligner_has_states_for_every_syllable():
    readings = [f"{base}{ending}" for base in SYLLABLES - {"er"} for ending in ("1", "r4")]
    assert shipped_acoustics().states(readings).shape == (len(readings), 8)


@pytest.mark.parametrize("start_hz", [65, 120, 220, 420])
def test_a_glide_is_tracked_without_its_fundamental(start_hz):
    f0_hz = start_hz * 2 ** np.linspace(0, 0.5, 22_050)
    phase = 2 * np.pi * np.cumsum(f0_hz) / 22_050
    frames = analyse(0.1 * sum(np.sin(k * phase) / k for k in range(2, 8)), 22_050)
    log_f0 = track(frames, np.full(100, 0.4), find_range([frames]))
    truth = np.log(start_hz * 2 ** ((np.arange(100) + 0.5) / 200))
    assert log_f0[3:-3] == pytest.approx(truth[3:-3], abs=0.01)


def test_octave_errors_are_mended_and_stray_frames_dropped():
    truth = np.linspace(5.0, 4.8, 20)
    found = np.concatenate([[5.4, np.nan], truth, [np.nan], [5.2] * 3])
    found[16:22] -= np.log(2)
    found[8] = np.nan
    first, pitch = steady_pitch(found, np.zeros(len(found)))
    assert first == 2
    assert pitch == pytest.approx(truth)


def test_a_flat_start_learns_to_align(spoken):
    folder, plans = spoken
    recordings = [
        Transcribed(
            analyse(*soundfile.read(folder / f"{name}.wav")), tuple(s.pinyin for s in p.syllables)
        )
        for name, p in plans.items()
    ]
    acoustics = train_acoustics(recordings)
    starts_s = np.concatenate(
        [align(acoustics, recording).edges_s[:, 0] for recording in recordings]
    )
    assert share_on_time(starts_s, plans.values()) > 0.7


@pytest.mark.parametrize("rate_hz", [8000, 44_100])
def test_one_noisy_recording_is_measured(spoken, rate_hz):
    folder, plans = spoken
    starts_s, misses, random = [], [], np.random.default_rng(0)
    for name in list(plans)[:6]:
        samples = np.pad(soundfile.read(folder / f"{name}.wav")[0], 24_000)
        samples += random.normal(0.05, samples.std() / 30, len(samples))
        samples[[3000, -5000]] = 0.9  # the clicks of the mouse
        mono = soxr.resample(samples, 24_000, rate_hz)
        sentence = made_up.sentence(plans[name].text)
        recording = measure_recording(np.column_stack([0 * mono, mono]), rate_hz, sentence)
        for said, planned in zip(recording.syllables, plans[name].syllables, strict=True):
            starts_s.append(said.start_s - 1)
            middle_s, times_s = np.mean(said.voiced_s) - 1, np.linspace(*planned.voiced_s, 16)
            ratio = np.mean((said.f0_hz or [1] * 16)[7:9]) / np.interp(
                middle_s, times_s, planned.f0_hz
            )
            misses.append(abs(12 * np.log2(ratio)))
    assert share_on_time(starts_s, list(plans.values())[:6]) > 0.8
    assert np.percentile(misses, 90) < 0.5


@pytest.mark.parametrize("preset_semitones", [0, 8])
@pytest.mark.parametrize("text", ["妈妈今天很开心", "他喝酒", "今天星期五"])
def test_one_deep_third_tone_among_high_ones_is_followed(text, preset_semitones):
    settings = tts_app.Settings(pitch_semitones=preset_semitones)
    samples, plan = tts_app.synthesize(text, settings), tts_app.plan(text, settings)
    recording = measure_recording(samples, 24_000, made_up.sentence(text))
    for said, planned in zip(recording.syllables, plan.syllables, strict=True):
        assert abs(12 * np.log2(np.median(said.f0_hz) / np.median(planned.f0_hz))) < 1.5


def test_recordings_that_cannot_be_the_sentence_are_refused(spoken):
    folder, plans = spoken
    speech, sentence = soundfile.read(folder / "0004.wav")[0], made_up.sentence(plans["0004"].text)
    cases = {
        "silent": np.zeros(48_000),
        "empty": np.zeros(0),
        "no voiced speech": np.random.default_rng(0).normal(0, 0.1, 72_000),
        "too short": speech[:12_000],
        "limit of 120 s": np.zeros(24_000 * 121),
        "speech that its text lacks": np.tile(speech, 2),
    }
    for cause, samples in cases.items():
        with pytest.raises(InputError, match=cause):
            measure_recording(samples, 24_000, sentence)
