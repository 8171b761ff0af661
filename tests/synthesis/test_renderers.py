from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import parselmouth
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import solve_toeplitz
from scipy.signal import butter, sosfiltfilt

from prosody.edits import Adjustment, apply
from prosody.plan import Warp
from prosody.settings import RANGES, WARPINGS
from synthesis.flow.spectra import Flow
from synthesis.hum import hum
from synthesis.limiter import CEILING, finish
from synthesis.methods.lpc import levinson
from synthesis.presets import PRESETS, TIMBRE_RANGE
from synthesis.renderers import RENDERER_NAMES, render
from synthesis.speakers import SPEAKERS, load_voice
from synthesis.stretch import FRAME_S, Stretch
from synthesis.units.score import make_score
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.pinyin import SYLLABLES, VOICED_INITIALS, split
from textproc.sentence import Manner

TEXT = "明天我们去公园散步，你也一起来吧。"
every_renderer = pytest.mark.parametrize("renderer", RENDERER_NAMES)
readings = st.builds(
    "{}{}{}".format,
    st.sampled_from(sorted(SYLLABLES - {"er"})),
    st.sampled_from(["", "", "r"]),
    st.integers(1, 5),
)


@pytest.fixture(scope="module", params=["gcin", "tan"])
def either(request):
    return load_voice(request.param)


def audio(plan, voice, renderer="world", timbre=1.0):
    return np.concatenate(list(render(plan, voice, renderer=renderer, timbre=timbre)))


def part(samples, start_s, end_s):
    return samples[round(start_s * SAMPLE_RATE_HZ) : round(end_s * SAMPLE_RATE_HZ)]


def level_db(samples):
    return 10 * np.log10(np.mean(np.square(samples, dtype=float)) + 1e-20)


def pitch_errors(plan, samples):
    """In semitones, by Praat. A point where it finds no pitch counts as wrong."""
    pitch = parselmouth.Sound(samples, SAMPLE_RATE_HZ).to_pitch(0.005, 60, 700)
    ratios = [
        pitch.get_value_at_time(time_s) / planned_hz
        for planned in plan.syllables
        for time_s, planned_hz in zip(
            np.linspace(*planned.voiced_s, 16), planned.f0_hz, strict=True
        )
    ]
    return np.nan_to_num(np.abs(12 * np.log2(ratios)), nan=12)


def formant_hz(samples, number, time_s, timbre=1.0):
    formants = parselmouth.Sound(samples, SAMPLE_RATE_HZ).to_formant_burg(0.005, 4, 4000 * timbre)
    return np.median([formants.get_value_at_time(number, time_s + d) for d in (-0.01, 0, 0.01)])


@every_renderer
@pytest.mark.parametrize("preset", PRESETS.values(), ids=PRESETS)
def test_the_pitch_is_the_planned_one(plan_of, voice, renderer, preset):
    plan = plan_of(TEXT, pitch_semitones=preset.pitch_semitones)
    errors = pitch_errors(plan, audio(plan, voice, renderer, preset.timbre))
    assert np.median(errors) < 0.25
    assert np.mean(errors < 1) > 0.8


@every_renderer
@pytest.mark.parametrize("speaker", [name for name in SPEAKERS if name != "gcin"])
def test_each_speaker_has_the_planned_pitch(plan_of, renderer, speaker):
    voice = load_voice(speaker)
    plan = plan_of(TEXT, voice)
    errors = pitch_errors(plan, audio(plan, voice, renderer))
    assert np.median(errors) < 0.25
    assert np.mean(errors < 1) > 0.8


def test_the_hum_has_the_planned_pitch_and_length(plan_of, voice):
    plan = plan_of(TEXT)
    assert len(hum(plan)) == len(audio(plan, voice))
    assert np.median(pitch_errors(plan, hum(plan))) < 0.1
    assert not hum(replace(plan, syllables=())).any()


@every_renderer
@pytest.mark.slow
def test_every_syllable_has_an_audible_consonant_and_final(plan_of, either, renderer):
    bases = sorted(SYLLABLES)
    for first in range(0, len(bases), 20):
        plan = plan_of(" ".join(f"{base}1" for base in bases[first : first + 20]), either, rate=1.3)
        samples = audio(plan, either, renderer)
        for planned in plan.syllables:
            final = part(samples, planned.final_start_s, planned.end_s)
            assert -30 < level_db(final) - planned.loudness_db < -15, planned.syllable.pinyin
            if split(planned.syllable.pinyin).initial:
                consonant = part(samples, planned.start_s, planned.final_start_s)
                assert level_db(consonant) > -62, planned.syllable.pinyin


@every_renderer
@settings(max_examples=25)
@given(
    pinyins=st.lists(readings, min_size=1, max_size=4),
    numbers=st.fixed_dictionaries({name: st.floats(*ends) for name, ends in RANGES.items()}),
    warping=st.sampled_from(WARPINGS),
    timbre=st.floats(*TIMBRE_RANGE),
    adjustment=st.builds(
        Adjustment,
        contour_semitones=st.none() | st.tuples(*[st.floats(-40, 40)] * 16),
        length_scale=st.sampled_from([0.25, 1.0, 4.0]),
        loudness_db=st.floats(-30, 12),
    ),
)
def test_any_plan_is_finite_unclipped_and_of_its_length(
    plan_of, either, renderer, pinyins, numbers, warping, timbre, adjustment
):
    unedited = plan_of(" ".join(pinyins), either, warping=warping, **numbers)
    plan = apply({(0, 0): adjustment}, unedited, either.traits.level_hz)
    samples = audio(plan, either, renderer, timbre)
    assert samples.dtype == np.float32
    assert len(samples) == round(plan.duration_s * SAMPLE_RATE_HZ)
    assert np.abs(samples).max() <= CEILING + 1e-6
    assert samples[0] == samples[-1] == 0


@every_renderer
@settings(max_examples=15)
@given(
    pinyins=st.lists(readings, min_size=2, max_size=4),
    rate=st.floats(*RANGES["rate"]),
    pitch_semitones=st.floats(*RANGES["pitch_semitones"]),
    volume_db=st.sampled_from([0, 6]),
)
def test_nothing_clicks(plan_of, either, renderer, pinyins, rate, pitch_semitones, volume_db):
    """A click is broadband. With nothing above 4 kHz in the voice, only a click can be high."""
    plan = plan_of(
        " ".join(pinyins), either, rate=rate, pitch_semitones=pitch_semitones, volume_db=volume_db
    )
    samples = audio(plan, muffled(either), renderer)
    assert high_peak(samples) < 0.01 * np.abs(samples).max()


@every_renderer
@pytest.mark.parametrize("manner", [Manner(0.25, -24, -96, -1), Manner(4, 24, 24, 2)])
@pytest.mark.parametrize(("rate", "volume_db"), [(0.5, -40), (3, 6)])
def test_the_extremes_of_markup_render(
    plan_of, sentence_of, either, renderer, manner, rate, volume_db
):
    sentence = sentence_of("ba1 nar3 e4")
    syllables = tuple(replace(s, manner=manner, pause_s=0.0) for s in sentence.syllables)
    plan = plan_of(replace(sentence, syllables=syllables), either, rate=rate, volume_db=volume_db)
    samples = audio(plan, either, renderer)
    assert len(samples) == round(plan.duration_s * SAMPLE_RATE_HZ)
    assert 0 < np.abs(samples).max() <= CEILING + 1e-6


def test_the_click_test_would_notice_a_cut(plan_of, voice):
    samples = audio(plan_of("ma1 ma1"), muffled(voice), "hnm")
    samples[np.abs(samples).argmax() :] = 0
    assert high_peak(samples) > 0.05 * np.abs(samples).max()


def high_peak(samples):
    spectrum = np.fft.rfft(samples)
    spectrum[: len(spectrum) * 2 // 3] = 0
    return np.abs(np.fft.irfft(spectrum)).max()


@cache
def muffled(voice):
    fall_steps = np.interp(voice.envelope_hz, [2500, 6000], [0, 120])
    waveforms = voice.waveforms()
    samples = sosfiltfilt(butter(6, 3000, fs=SAMPLE_RATE_HZ, output="sos"), waveforms.samples)
    filtered = replace(waveforms, samples=samples.copy())
    spectra = voice.spectra
    if isinstance(spectra, Flow):
        lowered = (
            replace(part, mean_db=part.mean_db - fall_steps.astype("f4") / 2)
            for part in (spectra.takes, spectra.guide)
        )
        spectra = Flow(*lowered)
    else:
        spectra = replace(
            spectra, envelope=(spectra.envelope - fall_steps).clip(0).astype(np.uint8)
        )
    return replace(voice, spectra=spectra, waveforms=lambda: filtered)


def test_levinson_solves_the_normal_equations():
    lags = np.fft.irfft(np.random.default_rng(0).uniform(0.1, 5, (3, 65)))[:, :13]
    for row, polynomial, error in zip(lags, *levinson(lags), strict=True):
        assert polynomial[1:] == pytest.approx(solve_toeplitz(row[:-1], -row[1:]))
        assert error == pytest.approx(polynomial @ row)


def test_the_limiter_lowers_a_loud_tone_without_distorting_it():
    tone = np.sin(2 * np.pi * 150 * np.arange(12000) / SAMPLE_RATE_HZ).astype(np.float32)
    assert np.allclose(finish(3 * tone)[120:-120], CEILING * tone[120:-120], atol=1e-3)
    assert np.array_equal(finish(tone / 2)[120:-120], tone[120:-120] / 2)


@every_renderer
def test_loudness_is_steady_over_the_settings(plan_of, either, renderer):
    usual_db = level_db(audio(plan_of(TEXT, either), either))
    for changes, timbre in (
        ({}, 1),
        ({"pitch_semitones": 13}, 1.3)
        if either.traits.level_hz < 200
        else ({"pitch_semitones": 4}, 1.15),
        ({"pitch_semitones": -6}, 0.8),
        ({"rate": 2}, 1),
    ):
        samples = audio(plan_of(TEXT, either, **changes), either, renderer, timbre)
        assert level_db(samples) == pytest.approx(usual_db, abs=2.5)


@every_renderer
def test_threads_give_the_same_samples(plan_of, either, renderer):
    plan = plan_of(TEXT, either)
    with ThreadPoolExecutor(3) as pool:
        first, *others = pool.map(lambda _: audio(plan, either, renderer), range(3))
    assert all(np.array_equal(first, other) for other in others)


def test_no_two_renderers_make_the_same_waveform(plan_of, voice):
    sounds = [audio(plan_of(TEXT), voice, renderer) for renderer in RENDERER_NAMES]
    for first, second in combinations(sounds, 2):
        assert level_db(first - second) > level_db(first) - 20


@every_renderer
def test_timbre_moves_the_formants(plan_of, voice, renderer):
    plan = plan_of("e1", rate=0.7, pitch_semitones=-4)
    middle_s = np.mean(plan.syllables[0].voiced_s)
    usual, raised = (formant_hz(audio(plan, voice, renderer, t), 2, middle_s, t) for t in (1, 1.25))
    assert raised / usual == pytest.approx(1.25, abs=0.07)


@every_renderer
def test_a_word_has_no_gap_at_its_voiced_joins(plan_of, either, renderer):
    plan = plan_of("xi3 ma3 la1 ya3 yin1 yue4 wen2 ming2 ren2 lei4", either)
    samples = audio(plan, either, renderer)
    dip_db = 14 if isinstance(either.spectra, Flow) else 10  # her third tone ends softly
    for earlier, later in pairwise(plan.syllables):
        assert split(later.syllable.pinyin).initial in VOICED_INITIALS
        at_join_db = level_db(part(samples, later.start_s - 0.012, later.start_s + 0.012))
        assert at_join_db > level_db(part(samples, earlier.final_start_s, later.end_s)) - dip_db


@every_renderer
def test_a_stop_has_its_closure(plan_of, voice, renderer):
    plan = plan_of("ma1 da1")
    samples, stop = audio(plan, voice, renderer), plan.syllables[1]
    closure = part(samples, stop.start_s + 0.012, stop.start_s + 0.025)
    assert level_db(closure) < level_db(part(samples, *stop.voiced_s)) - 25


def test_erhua_ends_in_the_r_and_drops_the_nasal(plan_of, voice):
    score = make_score(Stretch(plan_of("wanr2").syllables), voice)
    wan, er = voice.units["wan"].final, voice.units["er"].final
    is_wan = (wan[0] <= score.source) & (score.source <= wan[-1])
    assert 0.4 < is_wan.mean() < 0.7
    assert score.source[is_wan].max() < (wan[0] + wan[-1]) / 2
    assert er[0] < score.source[~is_wan].min() < score.source[-1] == er[-1]
    assert score.blend.max() > 0.3


def test_a_warp_gives_each_state_its_share_of_the_time(plan_of, voice):
    first, second = plan_of("xiang1 ma1", rate=0.5).syllables
    unit, shares = voice.units["xiang"], (0.2, 0.3, 0.5, 0.4, 0.1, 0.1, 0.1, 0.3)
    score = make_score(
        Stretch([replace(first, warp=Warp(shares, (1 / 3,) * 3 + (0.2,) * 5, (0,) * 8)), second]),
        voice,
    )
    times_s = (score.first_frame + np.arange(len(score.source))) * FRAME_S
    edges_s = first.final_start_s + np.cumsum(shares[3:7]) * (first.end_s - first.final_start_s)
    assert np.interp(edges_s, times_s, score.source) == pytest.approx(
        np.linspace(*unit.final, 6)[1:5], abs=1
    )


@every_renderer
def test_the_first_phrase_comes_alone_and_a_subset_sounds_in_its_place(plan_of, voice, renderer):
    plan = plan_of(TEXT)
    _, first_phrase, *_ = render(plan, voice, renderer=renderer)
    assert 0.3 < len(first_phrase) / SAMPLE_RATE_HZ < plan.duration_s - 1
    chosen = plan.syllables[3]
    samples = audio(replace(plan, syllables=(chosen,)), voice, renderer)
    sounding_s = samples.nonzero()[0][[0, -1]] / SAMPLE_RATE_HZ
    assert sounding_s == pytest.approx([chosen.start_s, chosen.end_s], abs=0.02)


@pytest.mark.parametrize(
    ("speaker", "semitones", "volume_db"), [("tan", -6, 0), ("gcin", -12, 0), ("tan-man", 0, 20)]
)
def test_awaited_speech_is_the_same_samples_in_smaller_first_pieces(
    plan_of, speaker, semitones, volume_db
):
    voice = load_voice(speaker)
    plan = plan_of("ma1 la4 ni2 wo3 " * 9, voice, pitch_semitones=semitones, volume_db=volume_db)
    usual, awaited = (
        list(render(plan, voice, pitch_semitones=semitones, is_awaited=is_awaited))
        for is_awaited in (False, True)
    )
    assert np.array_equal(np.concatenate(awaited), np.concatenate(usual))
    assert len(awaited) == len(usual) + 3
    assert len(next(filter(np.any, awaited))) < SAMPLE_RATE_HZ < len(next(filter(np.any, usual)))
    assert (np.abs(np.concatenate(usual)).max() > 0.99 * CEILING) == (volume_db > 0)
