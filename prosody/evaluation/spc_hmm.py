"""Gu and Yang's experiments on one fold (sections 2.3, 2.5, 4.1 and 4.2)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from prosody.arrays import Floats
from prosody.context import TONES
from prosody.contour import rms_distance
from prosody.evaluation.folds import Fold, Tally
from prosody.examples import Examples
from prosody.learning import codebook
from prosody.models.spc_hmm.model import CODEBOOK_SIZE, SpcHmm
from prosody.settings import STATE_COUNTS, ProsodySettings

CODEBOOK_SIZES = (4, 6, 8, 10, 12)
COMPARED_STATES = (3, 6)
_QUANTISERS = {
    "not normalised": (0, codebook.squared_distance),
    "first normalisation": (1, codebook.squared_distance),
    "both normalisations": (2, codebook.squared_distance),
    "both, crossing distance": (2, codebook.crossing_distance),
}


def variants() -> Iterator[tuple[str, ProsodySettings]]:
    for states in STATE_COUNTS:
        yield f"spc-hmm/a/{states}", ProsodySettings(mode="a", states=states)
    for mode in ("b", "thirds"):
        yield f"spc-hmm/{mode}/3", ProsodySettings(mode=mode, states=3)


def run(fold: Fold, model: SpcHmm, tally: Tally) -> None:
    """Tally the errors of `model`, which has been trained on the fold's training part."""
    _quantisation(fold, tally)
    for size in CODEBOOK_SIZES:
        sized = model if size == CODEBOOK_SIZE else SpcHmm.train(fold.train, size, COMPARED_STATES)
        for states in COMPARED_STATES:
            for side, examples in fold.sides:
                errors = _errors(sized, examples, states)
                tally.add(errors, "codebook_sizes", f"NS {states}, {side}", str(size))
    raw = _renormalised(fold, 0)
    for name, data, trained in (
        ("normalised", fold, model),
        ("not normalised", raw, SpcHmm.train(raw.train)),
    ):
        for side, examples in data.sides:
            for states in STATE_COUNTS:
                errors = _errors(trained, examples, states)
                tally.add(errors, "state_counts", f"{name}, {side}", str(states))
    for states in COMPARED_STATES:
        for side, examples in fold.sides:
            for name, with_heights in (("with", True), ("without", False)):
                errors = _errors(model, examples, states, with_heights)
                tally.add(errors, "height_term", f"NS {states}, {side}", name)


def _errors(model: SpcHmm, examples: Examples, states: int, with_heights: bool = True) -> Floats:
    settings = ProsodySettings(mode="a", states=states)
    generated = model.generate(examples.context, settings, with_heights=with_heights)
    return rms_distance(generated.log_f0, examples.log_f0)


def _renormalised(fold: Fold, steps: int) -> Fold:
    return Fold(
        *(
            replace(one, log_f0=one.heights.normalise(one.measures.log_f0, one.context, steps))
            for one in (fold.train, fold.test)
        )
    )


def _quantisation(fold: Fold, tally: Tally) -> None:
    """Tally the codebooks' RMS error, whichever distance chose the codeword."""
    for name, (steps, distance) in _QUANTISERS.items():
        data = _renormalised(fold, steps)
        books = codebook.train_tone_codebooks(
            data.train.log_f0, data.train.context["tone"], [CODEBOOK_SIZE] * TONES, distance
        )
        for side, examples in data.sides:
            tones = examples.context["tone"]
            chosen = np.stack(books)[
                tones, codebook.quantise(examples.log_f0, tones, books, distance)
            ]
            tally.add(rms_distance(chosen, examples.log_f0), "quantisation", name, side)
        tally.add(np.ptp(chosen, axis=1), "quantisation", name, "movement")
