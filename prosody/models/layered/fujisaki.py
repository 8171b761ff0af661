"""Intonation as the responses to Fujisaki's phrase commands (equations 4 and 9 to 11)."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from prosody.arrays import Floats, Ints, group_means, require, require_shape
from prosody.context import COLUMNS, Context
from prosody.contour import PLACES

ALPHA_PER_S = 3.0
LEAD_S = 0.25  # by which a command comes before its syllable
_LONG_STRETCH = 5  # after this many syllables, a phrase's next word gets a further command
_RIDGE = 0.1
_REGRESSORS = 5 + COLUMNS["phrase_place"]


def response(time_s: Floats) -> Floats:
    """The response to a phrase command, `time_s` after it (equation 9)."""
    after_s = np.maximum(time_s, 0)
    return ALPHA_PER_S**2 * after_s * np.exp(-ALPHA_PER_S * after_s)


class Commands(NamedTuple):
    """The m commands of one clause of n syllables."""

    curves: Floats  # (n, 16, m) each one's response at a magnitude of 1
    at_peaks: Floats  # (m, m) the response of an earlier one (axis 1) when this one's peaks
    regressors: Floats  # (m, r) equation 4's, with 0 for the earlier responses and the lowest F0


def commands_of(context: Context, clause: slice, duration_s: Floats, pause_s: Floats) -> Commands:
    places = _command_places(context["phrase_start"][clause], context["break"][clause])
    lengths_s, gaps_s = duration_s[clause], np.append(0, pause_s[clause][:-1])
    starts_s = np.cumsum(lengths_s + gaps_s) - lengths_s
    onsets_s = starts_s[places] - LEAD_S
    times_s = starts_s[:, None] + lengths_s[:, None] * PLACES
    at_peaks = np.tril(response(onsets_s[:, None] + 1 / ALPHA_PER_S - onsets_s), -1)
    regressors = np.zeros((len(places), _REGRESSORS))
    regressors[:, 2] = gaps_s[places]
    regressors[:, 3] = context["phrase_start"][clause][places] > 0
    regressors[:, 4] = places == 0
    regressors[np.arange(len(places)), 5 + context["phrase_place"][clause][places]] = 1
    return Commands(response(times_s[..., None] - onsets_s), at_peaks, regressors)


def _command_places(phrase_start: Ints, break_after: Ints) -> Ints:
    places, breaks = [0], break_after.tolist()
    for place, in_phrase in enumerate(phrase_start.tolist()[1:], 1):
        if in_phrase == 0 or (breaks[place - 1] and place - places[-1] >= _LONG_STRETCH):
            places.append(place)
    return np.array(places)


def fit_magnitudes(commands: Commands, log_f0: Floats) -> tuple[Floats, float]:
    """The magnitudes (m,) and the base level that best give `log_f0` (n, 16)."""
    curves = commands.curves.reshape(log_f0.size, -1)
    centred = curves - curves.mean(axis=0)
    normal = centred.T @ centred + _RIDGE * np.eye(curves.shape[1])
    magnitudes = np.linalg.solve(normal, centred.T @ log_f0.ravel())
    return magnitudes, float(log_f0.mean() - curves.mean(axis=0) @ magnitudes)


@dataclass(frozen=True)
class Intonation:
    weights: Floats  # (r,) of equation 4
    base: float  # the usual lowest F0, against the speaker's level
    pause_s: Floats  # (4,) the speaker's mean pause after each kind of break

    def __post_init__(self) -> None:
        require_shape("the phrase commands' weights", self.weights, _REGRESSORS)
        require_shape("the table of pauses", self.pause_s, COLUMNS["break"])
        require(np.abs(self.weights).max() <= 100, "a phrase command's weight is out of range")

    @classmethod
    def fit(cls, context: Context, log_f0: Floats, duration_s: Floats, pause_s: Floats) -> Self:
        """Learn the phrase commands from `log_f0` (n, 16), the pitch less the tones' part."""
        rows, targets, bases = [], [], []
        for clause in context.clauses():
            commands = commands_of(context, clause, duration_s, pause_s)
            magnitudes, base = fit_magnitudes(commands, log_f0[clause])
            measured = np.column_stack([commands.at_peaks @ magnitudes, 0 * magnitudes + base])
            rows.append(np.hstack([measured, commands.regressors[:, 2:]]))
            targets.append(magnitudes)
            bases.append(base)
        inputs = np.vstack(rows)
        normal = inputs.T @ inputs + _RIDGE * np.eye(_REGRESSORS)
        weights = np.linalg.solve(normal, inputs.T @ np.concatenate(targets))
        pauses_s = group_means(pause_s, context["break"], COLUMNS["break"])
        return cls(weights, float(np.mean(bases)), pauses_s)

    def predict(self, context: Context, duration_s: Floats) -> Floats:
        """(n, 16) the intonation, in log F0, of syllables that last `duration_s`."""
        curve, pause_s = np.zeros((len(context), len(PLACES))), self.pause_s[context["break"]]
        for clause in context.clauses():
            commands = commands_of(context, clause, duration_s, pause_s)
            magnitudes = commands.regressors @ self.weights + self.weights[1] * self.base
            for i in range(1, len(magnitudes)):
                earlier = commands.at_peaks[i] @ magnitudes
                magnitudes[i] = min(max(magnitudes[i] + self.weights[0] * earlier, -1), 1)
            # Equation 11 changes every command alike until the intonation sits at the voice's
            # level. A voice here has no carrier sentence, so means are compared, not first peaks.
            means = commands.curves.mean(axis=(0, 1))
            change = -(self.base + means @ magnitudes) / max(means.sum(), 0.1)
            curve[clause] = self.base + commands.curves @ (magnitudes + change)
        return curve
