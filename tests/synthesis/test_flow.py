"""Speaking with a flowing voice."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from prosody.edits import Adjustment, apply
from prosody.plan import Warp
from synthesis.flow.bent_takes import bent_takes, pieces
from synthesis.flow.envelopes import blurred, power_db
from synthesis.flow.guide import sounds_of
from synthesis.flow.outline import outline_of
from synthesis.flow.spectra import Flow
from synthesis.flow.take_choice import Chooser
from synthesis.methods import world
from synthesis.speakers import load_voice
from synthesis.spectra import NEPERS_PER_DB
from synthesis.stretch import FRAME_S, Stretch, stretches
from synthesis.voice import SAMPLE_RATE_HZ, SPEECH_LEVEL_DB
from tests.synthesis.test_renderers import audio, level_db, part
from textproc.pinyin import FINALS, SYLLABLES, split


def without(voice, is_dropped):
    takes = voice.spectra.takes
    kept = replace(takes, rows=tuple(t for t in takes.rows if not is_dropped(split(t.reading))))
    return replace(voice, spectra=replace(voice.spectra, takes=kept))


def pieces_of(plan, voice, index=0):
    outline = outline_of(Stretch(plan.syllables), voice, voice.spectra.guide)
    return list(
        pieces(Chooser(outline, voice, voice.spectra.takes), index, plan.syllables[index].take)
    )


def test_tan_has_several_takes_of_nearly_every_syllable(tan):
    counts = [len(tan.spectra.takes.of(base)) for base in SYLLABLES]
    assert np.median(counts) >= 8 and np.mean(np.array(counts) > 0) > 0.9
    assert 12 * np.log2(tan.traits.level_hz / 256) == pytest.approx(0, abs=1)


def hiss_balance_db(plan, voice):
    """How much of the second syllable's consonant is at 2 to 4 kHz, against 5.5 to 9 kHz."""
    planned = plan.syllables[1]
    hiss = part(audio(plan, voice), planned.final_start_s - 0.06, planned.final_start_s - 0.015)
    power = np.abs(np.fft.rfft(hiss * np.hanning(len(hiss)), SAMPLE_RATE_HZ)) ** 2
    return 10 * np.log10(power[2000:4000].mean() / power[5500:9000].mean())


@pytest.mark.parametrize("name", ["tan", "ming"])
@pytest.mark.parametrize("dental", ["z", "c", "s"])
def test_a_shipped_voice_tells_zh_ch_and_sh_from_z_c_and_s(plan_of, name, dental):
    voice = load_voice(name)
    curled_db, flat_db = (
        np.mean(
            [
                hiss_balance_db(plan_of(f"ta1 {initial}{final}1 le5", voice), voice)
                for final in ("i", "an", "ao", "e", "eng")
            ]
        )
        for initial in (f"{dental}h", dental)
    )
    assert curled_db > flat_db + 8


def test_a_vowel_rings_on_under_a_hiss_without_a_rumble(plan_of, tan):
    plan = plan_of("ma1 sa1", tan, pitch_range=0)
    [stretch] = stretches(plan)
    start_s = plan.syllables[1].start_s - stretch.first_frame * FRAME_S
    under = part(world.synthesize(stretch, tan, 1.0), start_s + 0.03, start_s + 0.09)
    power = np.abs(np.fft.rfft(under * np.hanning(len(under)), SAMPLE_RATE_HZ)) ** 2
    assert power[:500].argmax() == pytest.approx(plan.syllables[1].f0_hz[0], abs=10)


def test_each_final_has_its_own_sounds():
    assert sounds_of("uang") == ("u", "a", "ng") and sounds_of("iao") == ("i", "a", "u")
    assert len({sounds_of(final) for final in FINALS}) == len(FINALS)


def test_the_take_follows_the_context(plan_of, tan):
    fits = []
    for base in ("shi", "yi", "da", "xing", "zhu", "li", "jia", "bu", "xin", "gong"):
        first, last = (plan_of(text, tan) for text in (f"{base}1 tian1", f"tian1 {base}4"))
        [opening], [closing] = pieces_of(first, tan), pieces_of(last, tan, 1)
        assert opening.take.reading[:-1] == closing.take.reading[:-1] == base
        assert opening.take != closing.take
        fits += [bool(opening.take.after), bool(closing.take.before)]
    assert np.mean(fits) >= 0.7  # about half would, by chance


def test_neighbours_meet_where_their_takes_alone_would_not(plan_of, tan):
    stretch = Stretch(plan_of("xi3 yang2 wai4 yu3 yao4 wu4 yan2 yi4 wang3 yue4", tan).syllables)
    outline, takes = outline_of(stretch, tan, tan.spectra.guide), tan.spectra.takes
    envelope_db, joins = bent_takes(stretch, outline, tan, takes), outline.marks[1:, 0]
    chosen = [tan.takes_for(stretch, i)[0] for i in range(len(outline.marks))]
    ends = np.array([(a.marks[3] - 1, b.marks[0]) for a, b in pairwise(chosen)], float)
    unbent_db = np.diff(takes.envelopes_db(ends), axis=1).std()
    assert (envelope_db[joins] - envelope_db[joins - 1]).std() < 0.5 * unbent_db
    # Between the joins it is the recording that sounds, and not the guide.
    middles = outline.marks[:, 2:].sum(axis=1) // 2
    assert (envelope_db - outline.envelope_db)[middles].std() > 2


def test_a_chosen_take_changes_only_its_syllable_and_an_unknown_one_nothing(plan_of, tan):
    plan = plan_of("ta1 shi4 shu1", tan)
    other = tan.takes_for(Stretch(plan.syllables), 1)[3]
    edited, unknown = (
        apply({(1, 0): Adjustment(take=name)}, plan, 256) for name in (other.name, "gone:1")
    )
    assert pieces_of(edited, tan, 1)[0].take == other
    assert np.array_equal(audio(unknown, tan), audio(plan, tan))
    change = audio(edited, tan, "hnm") - audio(plan, tan, "hnm")
    first, second, _ = plan.syllables
    assert level_db(part(change, *second.voiced_s)) > -40
    assert level_db(part(change, 0, first.end_s - 0.08)) < -70


def test_a_syllable_without_takes_is_made_of_others_parts(plan_of, tan):
    voice = without(tan, lambda parts: parts.base == "shuang")
    consonant, final = (split(p.take.reading) for p in pieces_of(plan_of("shuang1", tan), voice))
    assert (consonant.initial, final.final) == ("sh", "uang")


def test_with_no_take_at_all_the_guide_still_tells_the_vowels_apart(plan_of, tan):
    voice, second_hz = without(tan, lambda parts: True), {}
    for reading in ("yi3", "wu3"):
        plan = plan_of(reading, tan)
        envelope = voice.frames(Stretch(plan.syllables)).log_amplitudes[20]
        above = (tan.envelope_hz > 650) & (tan.envelope_hz < 3500)
        second_hz[reading] = tan.envelope_hz[above][envelope[above].argmax()]
    assert second_hz["yi3"] > 2300 and second_hz["wu3"] < 1100


@pytest.mark.parametrize("has_takes", [True, False])
def test_erhua_lowers_the_third_formant(plan_of, tan, has_takes):
    voice = tan if has_takes else without(tan, lambda parts: parts.is_erhua)
    third_db = []
    for reading in ("hua3", "huar3"):
        plan = plan_of(f"{reading} ta1", tan, rate=0.7)
        first = plan.syllables[0]
        late = (np.interp((0.65, 0.95), (0, 1), first.voiced_s) - first.start_s) / FRAME_S
        envelopes = voice.frames(Stretch(plan.syllables)).log_amplitudes
        envelope_db = 8.686 * envelopes[slice(*late.astype(int))].mean(axis=0)
        third_db.append(envelope_db[abs(tan.envelope_hz - 3000) < 350].max())
    assert third_db[1] < third_db[0] - 5  # the third formant has left its usual band


def test_a_warp_moves_the_nasal(plan_of, tan):
    first, second = plan_of("man1 ma1", tan, rate=0.5).syllables
    open_frames = []
    for shares in ((0.4, 0.3, 0.1, 0.1, 0.1), (0.1, 0.1, 0.1, 0.3, 0.4)):
        warp = Warp((0.3, 0.3, 0.4, *shares), (1 / 3,) * 3 + (0.2,) * 5, (0,) * 8)
        envelope = tan.frames(Stretch([replace(first, warp=warp), second])).log_amplitudes
        formants = envelope[: round((first.end_s - first.start_s) / FRAME_S), 18:26].mean(axis=1)
        open_frames.append((formants > formants.max() - 1.2).sum())
    assert open_frames[0] > 1.3 * open_frames[1]


def test_a_short_pause_in_markup_is_silent_but_a_phrase_break_is_not(
    plan_of, sentence_of, tan, monkeypatch
):
    monkeypatch.setattr(Flow, "is_in_booth", False)  # its reflections outlast so short a pause
    first, second = sentence_of("ma1 ma1").syllables
    levels_db = []
    for changes in ({"break_level": 2}, {"pause_s": 0.04}):
        sentence = replace(sentence_of("ma1"), syllables=(replace(first, **changes), second))
        plan = plan_of(sentence, tan)
        assert len(list(stretches(plan))) == 1
        end_s = plan.syllables[0].end_s
        levels_db.append(level_db(part(audio(plan, tan), end_s + 0.015, end_s + 0.03)))
    assert levels_db[1] < -50 and levels_db[0] > levels_db[1] + 20


def test_the_envelope_measures_have_known_answers():
    assert blurred(np.eye(9)[4], 1) * 9 == pytest.approx([0, 0, 1, 2, 3, 2, 1, 0, 0])
    flat = np.full((1, 101), -20, np.float32)
    assert power_db(flat, np.linspace(0, 12000, 101)) == pytest.approx(-20, abs=0.1)


def test_no_hiss_is_far_louder_than_the_vowels(plan_of, tan):
    plan = plan_of("老师说这是市场上常常出售的水杉", tan)
    frames = tan.frames(Stretch(plan.syllables))
    levels_db = power_db(frames.log_amplitudes / NEPERS_PER_DB, tan.envelope_hz)
    assert levels_db[~frames.is_voiced].max() < SPEECH_LEVEL_DB + 7


@pytest.mark.parametrize("renderer", ["world", "hnm", "lpc"])
def test_the_voice_hums_on_into_a_closure(plan_of, tan, renderer):
    plan = plan_of("ma1 da4", tan)
    first, samples = plan.syllables[0], audio(plan, tan, renderer)
    hum, period = part(samples, first.end_s + 0.006, first.end_s + 0.02), 24000 / first.f0_hz[-1]
    lags = range(round(0.85 * period), round(1.15 * period))
    assert max(np.corrcoef(hum[:-lag], hum[lag:])[0, 1] for lag in lags) > 0.75
