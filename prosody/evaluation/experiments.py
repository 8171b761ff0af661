"""Every model, trained and measured in seven folds."""

from collections.abc import Iterator, Mapping, Sequence
from typing import cast

import numpy as np

from prosody.arrays import Floats, group_means
from prosody.context import CLASSES, TONES, Context
from prosody.contour import rms_distance
from prosody.evaluation import consistency, delivered, rivals, spc_hmm
from prosody.evaluation.folds import FOLDS, Fold, Results, Tally, folds_of
from prosody.examples import Examples, Utterance
from prosody.models import MODEL_NAMES
from prosody.models.base import Generated, Model, model_class
from prosody.models.layered.model import Layered
from prosody.models.spc_hmm.model import SpcHmm
from prosody.models.timing import Timing, measured_shares
from prosody.settings import ProsodySettings
from prosody.styles.style import Speaker, Style
from prosody.styles.trainer import require_enough
from resources.progress import Progress, no_progress

_STEPS_IN_FOLD = len(MODEL_NAMES) + 3


def evaluate(utterances: Sequence[Utterance], progress: Progress = no_progress) -> Results:
    require_enough(utterances)
    tally, steps = Tally(), FOLDS * _STEPS_IN_FOLD + 1
    folds = (step for fold in folds_of(utterances) for step in _run_fold(fold, tally))
    for done, _ in enumerate(folds):
        progress("Evaluating", done, steps)
    whole = Examples.of(utterances)
    rivals.additive_analysis(whole, tally)
    consistency.run(whole, tally)
    corpus = {
        "recordings": len(utterances),
        "seconds": round(sum(one.recording_s for one in utterances), 1),
        "syllables": len(whole.context),
        "syllables_without_pitch": int((~whole.measures.has_pitch).sum()),
    }
    codebooks = SpcHmm.train(whole, state_counts=[3]).codebooks.round(4).tolist()
    return tally.means() | {"corpus": corpus, "codebooks": codebooks}


def _run_fold(fold: Fold, tally: Tally) -> Iterator[None]:
    """Train and measure every model on one fold, yielding before each long step."""
    models = {}
    for name in MODEL_NAMES:
        yield
        models[name] = model_class(name).train(fold.train)
    yield
    timing = Timing.train(fold.train)
    _score_timing(fold, timing, tally)
    style = Style(Speaker.of(fold.train), CLASSES, timing, models)
    delivered.run(fold, style, _variants(), tally)
    for side, examples in fold.sides:
        for name, generated in _generations(fold.train, models, examples.context):
            _score(name, generated, side, examples, tally)
    yield
    spc_hmm.run(fold, cast(SpcHmm, models["spc-hmm"]), tally)
    yield
    rivals.markov_hits(fold, tally)
    rivals.mean_and_shape(fold, tally)
    rivals.layer_shares(fold, cast(Layered, models["layered"]), tally)


def _generations(
    train: Examples, models: Mapping[str, Model], context: Context
) -> Iterator[tuple[str, Generated]]:
    by_tone = group_means(train.log_f0, train.context["tone"], TONES)
    yield "tone-mean", Generated(by_tone[context["tone"]])
    for label, settings in _variants():
        yield label, models[settings.prosody].generate(context, settings)


def _variants() -> Iterator[tuple[str, ProsodySettings]]:
    for name in MODEL_NAMES:
        yield from spc_hmm.variants() if name == "spc-hmm" else [(name, ProsodySettings(name))]


def _score(name: str, generated: Generated, side: str, examples: Examples, tally: Tally) -> None:
    errors, measures = rms_distance(generated.log_f0, examples.log_f0), examples.measures
    tally.add(errors, side, name)
    if side == "outside":
        tally.add(errors[measures.has_pitch], "outside_with_pitch", name)
    if generated.duration_s is not None:
        tally.add(1000 * abs(generated.duration_s - measures.duration_s), "duration_ms", name, side)
    if generated.loudness_db is not None:
        tally.add(abs(generated.loudness_db - measures.loudness_db), "loudness_db", name, side)


def _score_timing(fold: Fold, timing: Timing, tally: Tally) -> None:
    """Mean absolute errors of the style's networks, beside those of always saying the mean."""
    means = [values.mean(axis=0) for values in _timing_targets(fold.train)]
    for side, examples in fold.sides:
        context = examples.context
        shares, energies_db = timing.shares_and_energies(context)
        predicted = (
            1000 * timing.duration_s(context),
            timing.loudness_db(context),
            shares,
            energies_db,
        )
        tables = "duration_ms", "loudness_db", "state_shares", "state_energies_db"
        for table, measured, mean, prediction in zip(
            tables, _timing_targets(examples), means, predicted, strict=True
        ):
            tally.add(np.abs(mean - measured), table, "mean", side)
            tally.add(np.abs(prediction - measured), table, "network", side)


def _timing_targets(examples: Examples) -> tuple[Floats, ...]:
    found = examples.measures
    return 1000 * found.duration_s, found.loudness_db, measured_shares(found), found.state_db
