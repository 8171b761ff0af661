"""The measures that the other papers use on their own models."""

import numpy as np

from prosody.arrays import Flags, Floats
from prosody.contour import from_coefficients, rms_distance, to_coefficients
from prosody.evaluation.folds import Fold, Tally
from prosody.examples import PHRASE_PAUSE_S, Examples
from prosody.learning.codebook import quantise
from prosody.learning.features import Features
from prosody.models import markov
from prosody.models.additive import model as additive
from prosody.models.additive.pitch_em import COARTICULATION_STATES
from prosody.models.layered.layers import LAYER_NAMES
from prosody.models.layered.model import Layered
from prosody.settings import ProsodySettings

_MARKOV_CONTEXTS = {
    "T": markov.TONE_CONTEXT,
    "T&A": f"{markov.TONE_CONTEXT}*{markov.STRESS_CONTEXT}",
    "T&G": f"{markov.TONE_CONTEXT}*{markov.ONSET_CONTEXT}",
    "TG&A": markov.FULL_CONTEXT,
}
# Section 3.1.2's factors. The neighbouring tones come in through the tone pairs.
_MEAN_AND_SHAPE = Features(("tone", "initial_class", "final_class"))
_BOUNDARY_RISE = 3  # states


def markov_hits(fold: Fold, tally: Tally) -> None:
    """Tables I and II: how often the generated codeword is the recorded one, and the perplexity."""
    for name, full_context in _MARKOV_CONTEXTS.items():
        model = markov.Markov.train(fold.train, full_context)
        books = [model.codewords(tone) for tone in range(1, 6)]
        for side, examples in fold.sides:
            context, rows = examples.context, np.arange(len(examples.context))
            codes = quantise(examples.log_f0, context["tone"], books)
            choices = model.generate(context, ProsodySettings()).choices or ()
            chances = model.transitions(context)[rows, markov.previous_codes(codes, context), codes]
            _add_hits(tally, name, side, codes == [choice.code for choice in choices], chances)
            if full_context == markov.FULL_CONTEXT:
                size = len(model.codebooks[0])
                even = (np.arange(size) < model.sizes[context["tone"], None, None]) / size
                plain = model.plain[0].blend(context, rows[:1], even)[:, 0]
                _add_hits(tally, "own tone", side, plain.argmax(1) == codes, plain[rows, codes])


def _add_hits(tally: Tally, name: str, side: str, hits: Flags, chances: Floats) -> None:
    tally.add(hits, "markov", name, f"hits {side}")
    tally.add(np.exp(-np.log(chances).mean()), "markov", name, f"perplexity {side}")


def mean_and_shape(fold: Fold, tally: Tally) -> None:
    """Section 3.1.2's variant: the mean and the shape have prosodic states of their own."""
    parts = []
    for vectors in np.split(to_coefficients(fold.train.log_f0), [1], axis=1):
        found, posterior = additive.fit_pitch(fold.train, vectors, _MEAN_AND_SHAPE, 1)
        context = fold.train.context
        parts.append(additive.Patterns.of(context, _MEAN_AND_SHAPE, found, posterior.prosodic))
    for side, examples in fold.sides:
        coefficients = np.hstack([part.predict(examples.context)[0] for part in parts])
        errors = rms_distance(from_coefficients(coefficients), examples.log_f0)
        tally.add(errors, "additive_variant", "mean and shape", side)


def additive_analysis(examples: Examples, tally: Tally) -> None:
    """Tally the paper's analysis of the additive model, fitted to the whole corpus."""
    vectors = to_coefficients(examples.log_f0)
    observed = np.cov(vectors.T) + 1e-12 * np.eye(vectors.shape[1])
    found, posterior = additive.fit_pitch(examples, vectors, additive.TONE, COARTICULATION_STATES)
    apart = np.zeros(observed.shape)
    for part in (slice(0, 1), slice(1, None)):
        variant = additive.fit_pitch(examples, vectors[:, part], _MEAN_AND_SHAPE, 1)[0]
        apart[part, part] = variant.covariance
    for name, covariance in (("equation 15", found.covariance), ("mean and shape", apart)):
        left = [*np.diag(covariance) / np.diag(observed)]
        left.append(np.linalg.det(covariance) / np.linalg.det(observed))
        for column, share in zip(
            ("mean", "slope", "bend", "cubic", "determinant"), left, strict=True
        ):
            tally.add(share, "additive_residual", name, column)
    duration_s = examples.measures.duration_s
    left_over = additive.fit_duration(examples)[0].variance * duration_s.mean() ** 2
    tally.add(left_over / (duration_s.var() + 1e-12), "additive_residual", "duration", "mean")
    rank = found.prosodic[:, 0].argsort().argsort()
    _state_jumps(np.diff(rank[posterior.prosodic.argmax(axis=1)]), examples, tally)


def _state_jumps(rises: Floats, examples: Examples, tally: Tally) -> None:
    """Tally how often the prosodic state jumps up at a boundary, where the pitch resets."""
    breaks = examples.context["break"][:-1]
    has_pause = examples.measures.pause_s[:-1] >= PHRASE_PAUSE_S
    inner, jumps = breaks < 3, rises >= _BOUNDARY_RISE
    kinds = {
        "inside a word": (breaks == 0) & ~has_pause,
        "between words": (breaks > 0) & inner & ~has_pause,
        "at a pause": inner & has_pause,
    }
    for name, is_kind in kinds.items():
        tally.add(rises[is_kind], "state_jumps", name, "mean rise")
        tally.add(jumps[is_kind], "state_jumps", name, "share that jump")
        tally.add(is_kind[inner & jumps], "state_jumps", name, "share of jumps")
        tally.add(is_kind[inner], "state_jumps", name, "share of places")


def layer_shares(fold: Fold, model: Layered, tally: Tally) -> None:
    """The share of the variance that each layer explains. Outside, the breaks are the text's."""
    for side, examples in fold.sides:
        context = examples.heard_context if side == "inside" else examples.context
        for name, layers, values in (
            ("duration", model.duration, examples.measures.duration_s),
            ("intensity", model.intensity, examples.measures.loudness_db),
        ):
            left = ((values - layers.running_sums(context)) ** 2).mean(1) / (values.var() + 1e-12)
            for layer, share in zip(LAYER_NAMES, -np.diff(left, prepend=1), strict=True):
                tally.add(share, "layers", f"{name}, {side}", layer)
