from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest

from prosody.corpus.reading_script import SCRIPT
from prosody.plan import MAX_F0_HZ, MIN_F0_HZ
from prosody.planner import codeword_semitones
from prosody.settings import ProsodySettings
from textproc.reader import read
from textproc.sentence import Break, Manner, Sentence

TEXT = "明年我们决定去云南和四川旅行，顺便看望几位多年没见的朋友。"


def semitones(plan, level_hz=100.0):
    return 12 * np.log2(np.array([planned.f0_hz for planned in plan.syllables]) / level_hz)


def length_s(planned):
    return planned.end_s - planned.start_s


def with_second(sentence, **changes):
    first, second, *rest = sentence.syllables
    return replace(sentence, syllables=(first, replace(second, **changes), *rest))


def test_clarity_0_leaves_the_models_contours_untouched(plan_of, style, voice):
    sentence = next(read(TEXT))
    predicted = style.predict(sentence, ProsodySettings()).log_f0
    planned_hz = [planned.f0_hz for planned in plan_of(sentence, clarity=0).syllables]
    assert np.allclose(planned_hz, voice.traits.level_hz * np.exp(predicted), rtol=1e-12)


def test_the_model_itself_gives_the_tones_their_order(plan_of):
    """At clarity 0, since the careful shapes would give that order by themselves."""
    contours = {tone: [] for tone in range(1, 6)}
    for text in SCRIPT[:30]:
        plan = plan_of(text, clarity=0)
        for planned, contour in zip(plan.syllables, semitones(plan), strict=True):
            contours[planned.syllable.tone].append(contour)
    first, second, third, fourth = (np.mean(contours[tone], axis=0) for tone in (1, 2, 3, 4))
    assert first.mean() > third.mean() + 2
    assert fourth[0] > fourth[-1] + 1.5
    assert second[-1] - second.min() > 0.3


def test_the_modes_differ_visibly_at_the_default_clarity(plan_of):
    modes = [
        {"mode": "a", "states": 6},
        {"mode": "b", "states": 3},
        {"mode": "thirds", "states": 3},
    ]
    for first, second in combinations([semitones(plan_of(TEXT, **mode)) for mode in modes], 2):
        assert np.abs(first - second).max() > 1


def test_pitch_runs_on_across_a_voiced_join(plan_of):
    contours = semitones(plan_of("da4 ma1 ni3 wan4"))
    assert np.allclose(contours[1:, 0], contours[:-1, -1])


def test_pitch_range_and_volume(plan_of, voice):
    plain, level_hz = plan_of(TEXT), voice.traits.level_hz
    assert np.allclose(semitones(plan_of(TEXT, pitch_semitones=5)), semitones(plain) + 5)
    halved = semitones(plan_of(TEXT, pitch_range=0.5), level_hz)
    assert np.allclose(halved, semitones(plain, level_hz) / 2)
    quiet = plan_of(TEXT, volume_db=-10)
    assert quiet.syllables[0].loudness_db == pytest.approx(plain.syllables[0].loudness_db - 10)


@pytest.mark.parametrize("shift", [-12, 18])
def test_extreme_pitch_stays_in_range(plan_of, shift):
    plan = plan_of(TEXT, pitch_semitones=shift, pitch_range=3, clarity=2)
    assert all(MIN_F0_HZ <= hz <= MAX_F0_HZ for planned in plan.syllables for hz in planned.f0_hz)


@pytest.mark.parametrize("rate", [0.5, 2, 3])
def test_rate_scales_the_whole_length(plan_of, rate):
    assert plan_of(TEXT, rate=rate).duration_s == pytest.approx(
        plan_of(TEXT).duration_s / rate, abs=0.04
    )


def test_slow_speech_stretches_the_final_more_than_the_consonant(plan_of):
    usual, slow = (plan_of("sha1 fa1", rate=rate).syllables[0] for rate in (1, 0.5))
    assert slow.final_start_s - slow.start_s < 1.6 * (usual.final_start_s - usual.start_s)
    assert slow.end_s - slow.final_start_s > 2 * (usual.end_s - usual.final_start_s)


def test_a_flowing_voice_pauses_only_for_a_breath(plan_of, sentence_of, tan):
    pauses_s = []
    for level in (Break.NONE, Break.WORD, Break.PHRASE, Break.BREATH):
        plan = plan_of(with_second(sentence_of("ta1 men5 lai2 le5"), break_level=level), tan)
        pauses_s.append(plan.syllables[2].start_s - plan.syllables[1].end_s)
    assert pauses_s[:3] == [0, 0, 0] and pauses_s[3] > 0.1


def test_a_syllable_is_longer_before_a_break(plan_of, sentence_of):
    sentence = sentence_of("lao3 shi1 lai2 le5")
    before_break = plan_of(with_second(sentence, break_level=Break.BREATH)).syllables[1]
    assert length_s(before_break) > 1.05 * length_s(plan_of(sentence).syllables[1])


def test_a_neutral_syllable_is_short_and_soft(plan_of):
    full, neutral = (plan_of(f"dong1 xi{tone} hao3").syllables[1] for tone in (1, 5))
    assert length_s(neutral) < 0.9 * length_s(full)
    assert neutral.loudness_db < full.loudness_db


def test_markup_pauses_are_exact_at_any_rate(plan_of, sentence_of):
    plan = plan_of(with_second(sentence_of("yi1 er4 san1", lead_pause_s=2), pause_s=0.7), rate=2)
    assert plan.syllables[0].start_s == pytest.approx(2, abs=0.05)
    assert plan.syllables[2].start_s - plan.syllables[1].end_s == pytest.approx(0.7)


def test_a_sentence_without_syllables_lasts_its_lead_pause(plan_of):
    assert plan_of(Sentence((0, 1), "", (), lead_pause_s=0.5)).duration_s == 0.5
    assert plan_of(Sentence((0, 1), "", ())).duration_s == 0


def test_a_manner_changes_only_its_own_syllable(plan_of, sentence_of):
    sentence = sentence_of("ta1 kan4 shu1")
    plain = plan_of(sentence)
    changed = plan_of(with_second(sentence, manner=Manner(0.5, 3, -6)))
    assert np.allclose(semitones(changed) - semitones(plain), [[0], [3], [0]])
    ratios = [
        length_s(a) / length_s(b) for a, b in zip(changed.syllables, plain.syllables, strict=True)
    ]
    assert ratios == pytest.approx([1, 2, 1], abs=0.02)
    assert changed.syllables[1].loudness_db == pytest.approx(plain.syllables[1].loudness_db - 6)


def test_emphasis_is_longer_louder_and_wider(plan_of, sentence_of):
    sentence = sentence_of("ta1 kan4 shu1")
    plans = [plan_of(with_second(sentence, manner=Manner(emphasis=e))) for e in (-1, 0, 1, 2)]
    for weaker, stronger in pairwise(plan.syllables[1] for plan in plans):
        assert length_s(stronger) > length_s(weaker)
        assert stronger.loudness_db > weaker.loudness_db
        assert stronger.f0_hz[0] / stronger.f0_hz[-1] > weaker.f0_hz[0] / weaker.f0_hz[-1]


def test_a_question_ends_high_and_an_exclamation_is_high_and_loud(plan_of, sentence_of):
    statement, question, exclamation = (
        plan_of(sentence_of("ta1 jin1 tian1 qu4 kai1 hui4", mood=mood))
        for mood in ("statement", "question", "exclamation")
    )
    lift = semitones(question) - semitones(statement)
    assert np.allclose(lift[0], 0)
    assert lift[-1, -1] > 4
    assert semitones(exclamation).mean() > semitones(statement).mean() + 1
    assert exclamation.syllables[0].loudness_db > statement.syllables[0].loudness_db


def test_the_chosen_codeword_is_the_planned_contour(plan_of, style, voice):
    sentence, settings = next(read(TEXT)), ProsodySettings(pitch_semitones=12)
    plan = plan_of(sentence, pitch_semitones=12)
    for index in (0, 3, len(plan.syllables) - 1):
        codewords = codeword_semitones(sentence, index, style, voice.traits, settings)
        planned = semitones(plan, 2 * voice.traits.level_hz)[index]
        assert np.allclose(codewords[plan.syllables[index].choice.code], planned)
        assert len(np.unique(codewords.round(3), axis=0)) == len(codewords) > 1


def with_top(voice, top_semitones):
    return replace(voice, traits=replace(voice.traits, top_semitones=top_semitones))


def test_a_plan_stays_under_the_voices_top_and_keeps_its_tones(plan_of, voice):
    level_hz = voice.traits.level_hz
    free, held = (semitones(plan_of(TEXT, with_top(voice, top)), level_hz) for top in (None, 3.0))
    assert free.max() > 5 and held.max() == pytest.approx(3, abs=0.3)
    assert np.abs(np.ptp(held, axis=1) - np.ptp(free, axis=1)).mean() < 0.2


@pytest.mark.parametrize("asked", [{"pitch_semitones": 3}, {"pitch_range": 1.6}, {"clarity": 2}])
def test_the_user_can_ask_for_more_than_the_voices_range(plan_of, voice, asked):
    assert semitones(plan_of(TEXT, with_top(voice, 3.0), **asked), voice.traits.level_hz).max() > 4


def test_words_said_alone_keep_their_form_in_a_narrow_range(plan_of, voice):
    free, held = (semitones(plan_of("妈、麻、马、骂", with_top(voice, top))) for top in (None, 1.0))
    assert np.allclose(free, held, atol=0.5)


def test_a_voice_of_units_pauses_between_phrases_and_a_flowing_one_runs_on(plan_of, voice, tan):
    def gaps_s(speaker):
        pairs = pairwise(plan_of(TEXT, speaker).syllables)
        return [b.start_s - a.end_s for a, b in pairs if a.syllable.break_level == Break.PHRASE]

    assert min(gaps_s(voice)) == pytest.approx(0.06) and max(gaps_s(tan)) == 0
