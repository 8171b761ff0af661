"""Layered duration and intensity, and tones on top of phrase commands."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from prosody.arrays import Floats, require_shape
from prosody.context import Context
from prosody.contour import from_coefficients, to_coefficients
from prosody.examples import Examples
from prosody.learning.features import Features
from prosody.learning.linear import Effects
from prosody.models.base import Generated
from prosody.models.layered.fujisaki import Intonation
from prosody.models.layered.layers import INTRINSIC_DURATION, INTRINSIC_INTENSITY, Layers
from prosody.settings import ProsodySettings

# The paper does not say how it makes the tones. Ours are patterns for the tone and its neighbours.
TONE_FEATURES = Features(("tone", "tone@-1*tone", "tone*tone@1", "tone*slot"))
_TONE_RIDGE = 10.0


@dataclass(frozen=True)
class Layered:
    duration: Layers  # in seconds
    intensity: Layers  # in decibels
    intonation: Intonation
    tones: Effects  # to polynomial coefficients

    def __post_init__(self) -> None:
        require_shape("the tone patterns' constant", self.tones.bias, 4)

    @classmethod
    def train(cls, examples: Examples) -> Self:
        """Fit the model, with phrase breaks where the text has them or the speaker paused."""
        heard, text, measures = examples.heard_context, examples.context, examples.measures
        coefficients = to_coefficients(examples.log_f0)
        by_tone = Effects.fit(Features(("tone",)), text, coefficients, _TONE_RIDGE).predict(text)
        toneless = examples.log_f0 - from_coefficients(by_tone)
        intonation = Intonation.fit(heard, toneless, measures.duration_s, measures.pause_s)
        duration = Layers.fit(INTRINSIC_DURATION, heard, measures.duration_s)
        intensity = Layers.fit(INTRINSIC_INTENSITY, heard, measures.loudness_db)
        rest = coefficients - to_coefficients(intonation.predict(text, _seconds(duration, text)))
        return cls(
            duration, intensity, intonation, Effects.fit(TONE_FEATURES, text, rest, _TONE_RIDGE)
        )

    def generate(self, context: Context, settings: ProsodySettings) -> Generated:
        duration_s = _seconds(self.duration, context)
        tones = from_coefficients(self.tones.predict(context))
        log_f0 = self.intonation.predict(context, duration_s) + tones
        return Generated(log_f0, None, duration_s, self.intensity.running_sums(context)[-1])


def _seconds(duration: Layers, context: Context) -> Floats:
    return np.asarray(duration.running_sums(context)[-1].clip(0.06, 1))
