from dataclasses import replace

import numpy as np
import pytest

from prosody.evaluation import consistency, experiments
from prosody.evaluation.folds import Tally, folds_of
from prosody.evaluation.report import html_report
from prosody.evaluation.tables import text_report
from prosody.examples import Examples
from tests.prosody import made_up


def with_measures(utterance, **changes):
    return replace(utterance, measures=replace(utterance.measures, **changes))


def test_each_recording_is_tested_once_and_never_touches_its_training():
    utterances = made_up.speaker(30)
    folds = list(folds_of(utterances))
    tested = np.vstack([fold.test.measures.log_f0 for fold in folds])
    assert len(folds) == 7
    assert np.array_equal(tested, Examples.of(utterances).measures.log_f0)
    changed = with_measures(utterances[0], log_f0=utterances[0].measures.log_f0 ** 2)
    again = next(folds_of([changed, *utterances[1:]]))
    assert np.array_equal(again.train.log_f0, folds[0].train.log_f0)
    assert again.test.heights is again.train.heights


@pytest.mark.slow
def test_the_error_is_the_papers_and_the_reports_show_it():
    utterances = made_up.speaker(28)
    results, errors = experiments.evaluate(utterances), []
    delivered = results["delivered"]["best"]
    assert delivered["r"] > 0.8 and delivered["error"] > results["outside"]["best"]
    assert delivered["tone 2"] > 2 and delivered["tone 4"] < -3
    for start in range(0, 28, 4):
        train = utterances[:start] + utterances[start + 4 :]
        heights = {}
        for one in train:
            for i, (syllable, contour) in enumerate(
                zip(one.syllables, one.measures.log_f0, strict=True)
            ):
                key = 3 * i // len(one.syllables), syllable.tone
                heights.setdefault(key, []).append(contour.mean() - one.measures.log_f0.mean())

        def normalised(one, heights=heights):
            count = len(one.syllables)
            usual = [np.mean(heights[3 * i // count, s.tone]) for i, s in enumerate(one.syllables)]
            contours = one.measures.log_f0 - one.measures.log_f0.mean() + np.mean(usual)
            return zip((s.tone for s in one.syllables), contours, strict=True)

        seen = [pair for one in train for pair in normalised(one)]
        for one in utterances[start : start + 4]:
            for tone, contour in normalised(one):
                mean = np.mean([other for other_tone, other in seen if other_tone == tone], axis=0)
                errors.append(np.sqrt(np.mean((contour - mean) ** 2)))
    assert results["outside"]["tone-mean"] == pytest.approx(np.mean(errors), abs=1e-6)
    quantisation = [row["inside"] for row in results["quantisation"].values()]
    assert quantisation[2] < quantisation[0]
    assert f"{np.mean(errors):.4f}" in text_report(results)
    assert "&lt;b&gt;" in html_report(results, "<b>")


def test_consistency_tells_words_from_chance():
    random, utterances = np.random.default_rng(0), []
    for number in range(120):
        word = number % 4
        syllables = made_up.clause(["ma1", f"{made_up.BASES[word + 1]}1"])
        one = made_up.utterance("", syllables, random.normal(5, 0.1, (2, 16)), np.full(2, 0.2))
        utterances.append(with_measures(one, state_db=random.normal(5 * word, 0.1, (2, 8))))
    tally = Tally()
    consistency.run(Examples.of(utterances), tally)
    energy, pitch = (tally.means()["consistency"][name] for name in ("energy", "pitch"))
    assert energy["same word"] > energy["random group"] + 0.25
    assert pitch["same word"] == pytest.approx(pitch["random group"], abs=0.04)
