"""Words said alone, word-by-word delivery, and how deep the tones are made."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from prosody.careful.depth import KINDS, kinds_of, lacking, probe
from prosody.careful.words import EDGE, WordTones, shipped_words
from prosody.contour import PLACES
from prosody.corpus.reading_script import SCRIPT
from prosody.examples import Examples
from prosody.styles.pooled_speakers import pool
from prosody.styles.style import save_style
from prosody.styles.trainer import train_style
from synthesis.speakers import SPEAKERS
from synthesis.vocoder import pyworld
from tests.prosody import made_up
from tts_app import SAMPLE_RATE_HZ, Settings, plan, synthesize

SETS = ["妈麻马骂", "衣姨椅亿", "汤糖躺烫", "八拔把爸", "诗十史是", "温文稳问"]


def semitones(syllables):
    return 12 * np.log2([syllable.f0_hz for syllable in syllables])


def require_textbook(contours, lengths):
    first, second, third, fourth = contours
    assert np.ptp(first) < 2
    assert second[-1] - second[0] > 4
    assert third[0] - third.min() > 1.5
    assert third[-1] - third.min() > 3
    assert third.min() < second.min() - 1
    assert np.argmax(lengths) == 2
    assert fourth[0] - fourth[-1] > 6


@pytest.mark.parametrize("voice", SPEAKERS)
@pytest.mark.parametrize("options", [{}, {"mode": "b"}, {"prosody": "best", "model": "female"}])
def test_a_syllable_alone_has_the_textbooks_form(voice, options):
    for characters in SETS:
        said = [plan(c, Settings(voice=voice, **options)).syllables[0] for c in characters]
        require_textbook(semitones(said), [s.end_s - s.start_s for s in said])


@pytest.mark.parametrize("voice", ["gcin", "tan"])
def test_the_sound_has_that_form_too(voice):
    contours = []
    for character in SETS[0]:
        samples = synthesize(character, Settings(voice=voice)).astype(float)
        f0_hz, times_s = pyworld.harvest(samples, SAMPLE_RATE_HZ, 60)
        start_s, end_s = plan(character, Settings(voice=voice)).syllables[0].voiced_s
        contours.append(12 * np.log2(f0_hz[(times_s > start_s + 0.02) & (times_s < end_s - 0.02)]))
    require_textbook(contours, [len(contour) for contour in contours])


@pytest.mark.parametrize(
    "text", ["妈、麻、马、骂", "妈 麻 马 骂", "妈，麻，马，骂。", "妈\n麻\n马\n骂"]
)
def test_a_list_is_said_as_its_words_are_alone(text):
    listed = plan(text).syllables
    alone = [plan(character).syllables[0] for character in SETS[0]]
    assert semitones(listed) == pytest.approx(semitones(alone))
    assert listed[1].start_s - listed[0].end_s > 0.25


def test_a_pair_has_a_half_third_first_and_a_high_neutral_after_it():
    half, _ = semitones(plan("老师").syllables)
    assert half[-1] < half.min() + 0.5
    high, low = (semitones(plan(word).syllables)[1].mean() for word in ("椅子", "凳子"))
    assert high > low + 2


def test_a_lone_syllable_in_a_sentence_is_full_and_clarity_0_is_the_models():
    assert semitones(plan("马，就是那种动物。").syllables)[0] == pytest.approx(
        semitones(plan("马").syllables)[0]
    )
    bare = semitones(plan("马", Settings(clarity=0)).syllables)[0]
    assert bare[-1] - bare.min() < 3


def test_careful_speech_parts_the_words_and_their_third_tones():
    text = "老李想买两本小说。"
    usual, careful = (plan(text, Settings(careful=is_on)).syllables for is_on in (False, True))
    assert careful[-1].end_s > 1.6 * usual[-1].end_s
    for syllable, following in pairwise(careful):
        is_last = syllable.break_level > 0
        assert (following.start_s - syllable.end_s > 0.2) == is_last
        assert not is_last or syllable.pinyin == syllable.lexical
    assert semitones(careful[-2:]) == pytest.approx(semitones(plan("小说").syllables))


def moves(settings):
    syllables = [s for text in SCRIPT[:40] for s in plan(text, settings).syllables]
    tones, contours = np.array([int(s.pinyin[-1]) for s in syllables]), semitones(syllables)
    return [np.mean(contours[tones == t, -1] - contours[tones == t, 0]) for t in (2, 4)]


def test_the_tan_style_carries_the_tones_itself_and_does_not_get_them_twice():
    bare, usual, deep = (moves(Settings(voice="tan", clarity=c)) for c in (0, 1, 2))
    assert bare[0] > 3
    assert bare[1] < -4
    assert usual == pytest.approx(bare, abs=0.7)
    assert deep[0] > usual[0] + 1


def test_a_flat_style_gets_what_it_lacks():
    bare, usual = (moves(Settings(clarity=clarity)) for clarity in (0, 1))
    assert bare[0] < 1
    assert usual == pytest.approx(moves(Settings(voice="tan")), abs=0.7)


def test_what_is_lacking_is_in_proportion_and_never_taken_away():
    careful = shipped_words().running
    assert lacking(0.25 * careful, careful) == pytest.approx(0.75 * careful, abs=1e-4)
    assert not lacking(1.5 * careful, careful).any()
    assert set(kinds_of(probe())) == set(range(KINDS))


def words(count=400):
    """Of one and two syllables, a fifth higher than `made_up.speaker` and with deeper tones."""
    random, utterances = np.random.default_rng(0), []
    for number in range(count):
        syllables = made_up.random_clause(random, 1 + number % 2)
        log_f0 = np.log(225) + 1.5 * made_up.TONE_SHAPES[[s.tone - 1 for s in syllables]]
        if number % 10 == 0:  # another reading than the text's
            log_f0 = np.log(225) + 0.4 * np.sin(9 * PLACES) + 0 * log_f0
        lengths_s = np.full(len(syllables), 0.4)
        utterances.append(made_up.utterance(str(number), syllables, log_f0, lengths_s))
    return utterances


def test_word_tones_are_found_in_spite_of_misreadings():
    lone = WordTones.fit(Examples.of(words())).log_f0[EDGE, :, EDGE]
    assert lone - lone.mean() == pytest.approx(
        1.5 * (made_up.TONE_SHAPES - made_up.TONE_SHAPES.mean()), abs=1e-3
    )


def test_words_lend_their_tones_to_a_flat_speakers_sentences(tmp_path):
    flat = [
        replace(one, measures=replace(one.measures, log_f0=0.2 * one.measures.log_f0 + 4))
        for one in made_up.speaker(120)
    ]
    rises = []
    for corpora in ([flat], [flat, words()]):
        path = tmp_path / f"{len(corpora)}.npz"
        save_style(train_style(pool(corpora), model_names=["spc-hmm"]), path)
        rises.append(moves(Settings(model=path, clarity=0))[0])
    assert rises[0] < 1.5 < 4 < rises[1]


def test_pooled_speakers_share_a_level_and_a_pace():
    first = made_up.speaker(20)
    slow_and_high = [
        replace(one, measures=replace(m, log_f0=m.log_f0 + 0.7, edges_s=4 * m.edges_s))
        for one, m in ((one, one.measures) for one in first)
    ]
    pooled = pool([first, slow_and_high])
    assert pooled[20].measures.log_f0 == pytest.approx(pooled[0].measures.log_f0)
    for one in (pooled[0], pooled[20]):
        assert one.measures.duration_s == pytest.approx(2 * first[0].measures.duration_s)
