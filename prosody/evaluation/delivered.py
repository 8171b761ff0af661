"""The contours as people hear them: deepened and joined, at the default settings."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from prosody.context import Context
from prosody.contour import rms_distance
from prosody.delivery.intonation import SEMITONES_PER_LOG, deliver
from prosody.evaluation.folds import Fold, Tally
from prosody.planner import rehearse
from prosody.settings import ProsodySettings
from prosody.styles.style import Style
from textproc.sentence import Break, Sentence


def run(
    fold: Fold, style: Style, variants: Iterable[tuple[str, ProsodySettings]], tally: Tally
) -> None:
    """Tally the delivered contours' error on the test part, with each clause's mean removed."""
    test = fold.test
    sentences = list(_sentences(test.context))
    for name, settings in variants:
        contours = []
        for sentence in sentences:
            _, log_f0, _, pauses_s, _ = rehearse(sentence, style, settings)
            contours.append(deliver(log_f0, sentence, pauses_s, settings) / SEMITONES_PER_LOG)
        heard = test.heights.normalise(np.concatenate(contours), test.context)
        tally.add(rms_distance(heard, test.log_f0), "delivered", name, "error")
        if test.log_f0.std() > 0 and heard.std() > 0:
            alike = np.corrcoef(heard.ravel(), test.log_f0.ravel())[0, 1]
            tally.add(alike, "delivered", name, "r")
        for tone in (2, 4):
            of_tone = heard[test.context["tone"] == tone - 1]
            moves = SEMITONES_PER_LOG * (of_tone[:, -1] - of_tone[:, 0])
            tally.add(moves, "delivered", name, f"tone {tone}")


def _sentences(context: Context) -> Iterator[Sentence]:
    syllables = context.syllables
    ends = [i for i, s in enumerate(syllables, 1) if s.break_level == Break.SENTENCE]
    for start, end in pairwise(dict.fromkeys([0, *ends, len(syllables)])):
        yield Sentence((0, 0), "", syllables[start:end])
