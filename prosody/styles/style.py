"""A speaking style: every model, trained on one or more speakers, and the file for them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import Floats, require
from prosody.careful.depth import kinds_of, probe, tone_shapes
from prosody.context import Context, SoundClasses
from prosody.examples import Examples
from prosody.models import MODEL_NAMES
from prosody.models.base import Model, model_class
from prosody.models.timing import Timing
from prosody.plan import CONTOUR_POINTS, MAX_F0_HZ, MIN_F0_HZ, Choice, Warp
from prosody.settings import ProsodySettings
from prosody.storage import from_arrays, holds, to_arrays
from prosody.styles.habits import Habits
from resources.archive import load_archive, refusing_damage, save_archive
from resources.errors import InputError
from resources.paths import SHIPPED
from textproc.sentence import Break, Sentence

SHIPPED_STYLES = ("tan", "male", "female")
DEFAULT_STYLE = "male"
VERSION = 2  # adds the habits
# No model, however it was trained, may ask for more than a speaker can do.
LOG_F0_RANGE = (-math.log(3), math.log(3))
DURATION_RANGE_S = (0.06, 1.0)
LOUDNESS_RANGE_DB = (-20.0, 10.0)


@dataclass(frozen=True)
class Speaker:
    level_hz: float
    mean_duration_s: float  # of a syllable

    def __post_init__(self) -> None:
        if not (MIN_F0_HZ <= self.level_hz <= MAX_F0_HZ and 0.01 <= self.mean_duration_s <= 10):
            raise ValueError("the speaker's pitch or pace is out of range")

    @classmethod
    def of(cls, examples: Examples) -> Self:
        return cls(math.exp(examples.heights.level), float(examples.measures.duration_s.mean()))


@dataclass(frozen=True)
class Prediction:
    """One row for each of a sentence's n syllables, as the training speaker would say it."""

    log_f0: Floats  # (n, 16) natural log, less the speaker's mean
    duration_s: Floats  # (n,) initial and final, without any pause
    loudness_db: Floats  # (n,) against the speaker's mean
    choices: tuple[Choice, ...] | None = None
    warps: tuple[Warp, ...] | None = None


@dataclass(frozen=True, eq=False)
class Style:
    speaker: Speaker
    classes: SoundClasses
    timing: Timing
    models: Mapping[str, Model]
    habits: Habits = field(default_factory=Habits)
    _tones: dict[str, Floats] = field(default_factory=dict, init=False, repr=False)

    def predict(self, sentence: Sentence, settings: ProsodySettings) -> Prediction:
        model = self._model(settings.prosody)
        if not sentence.syllables:
            return Prediction(np.zeros((0, CONTOUR_POINTS)), np.zeros(0), np.zeros(0))
        context = Context(sentence.syllables, self.classes)
        generated = model.generate(context, settings)
        duration_s, loudness_db = generated.duration_s, generated.loudness_db
        if duration_s is None:
            duration_s = self.timing.duration_s(context)
        if loudness_db is None:
            loudness_db = self.timing.loudness_db(context)
        log_f0 = generated.log_f0 + self.habits.heights(sentence)[:, None]
        return Prediction(
            np.clip(log_f0, *LOG_F0_RANGE, dtype=np.float64),
            np.clip(duration_s, *DURATION_RANGE_S, dtype=np.float64),
            np.clip(loudness_db, *LOUDNESS_RANGE_DB, dtype=np.float64),
            generated.choices,
            self._warps(context) if settings.warping == "segments" else None,
        )

    def tones(self, model_name: str) -> Floats:
        """(14, 16) a model's `tone_shapes`, in Mode-A, so that deepening keeps modes apart."""
        if model_name not in self._tones:
            context = Context(probe(), self.classes)
            generated = self._model(model_name).generate(context, ProsodySettings(model_name))
            log_f0 = generated.log_f0.clip(*LOG_F0_RANGE)
            self._tones[model_name] = tone_shapes(log_f0, kinds_of(probe()))
        return self._tones[model_name]

    def codewords(self, settings: ProsodySettings, tone: int) -> Floats:
        """(k, 16) the contours that the model chooses among for a tone from 1 to 5, if any."""
        of_tone = getattr(self._model(settings.prosody), "codewords", None)
        return np.clip(of_tone(tone), *LOG_F0_RANGE) if of_tone else np.zeros((0, CONTOUR_POINTS))

    def state_heights(self, settings: ProsodySettings) -> Floats:
        """(states,) what each state adds to a syllable's log F0, if the model can tell."""
        heights = getattr(self._model(settings.prosody), "state_heights", None)
        return np.asarray(heights(settings)) if heights else np.zeros(0)

    def _warps(self, context: Context) -> tuple[Warp, ...]:
        alone = [
            replace(s, break_level=Break.SENTENCE, ends_clause=True, word_position=0, word_length=1)
            for s in context.syllables
        ]
        return self.timing.warps(context, Context(alone, self.classes))

    def _model(self, name: str) -> Model:
        if name not in self.models:
            held = ", ".join(self.models)
            raise InputError("style_lacks_model", name=name, held=held)
        return self.models[name]


def load_style(name_or_path: str) -> Style:
    is_shipped = name_or_path in SHIPPED_STYLES
    path = SHIPPED / "models" / f"{name_or_path}.npz" if is_shipped else Path(name_or_path)
    archive = load_archive(path, "model", VERSION)
    arrays = archive.arrays
    with refusing_damage(path, "model"):
        names = [name for name in MODEL_NAMES if holds(arrays, name)]
        require(len(names) > 0, "it holds no model")
        return Style(
            from_arrays(Speaker, arrays, "speaker"),
            from_arrays(SoundClasses, arrays, "classes"),
            from_arrays(Timing, arrays, "timing"),
            {name: from_arrays(model_class(name), arrays, name) for name in names},
            from_arrays(Habits, arrays, "habits") if archive.version > 1 else Habits(),
        )


def save_style(style: Style, path: Path) -> None:
    parts = {name: getattr(style, name) for name in ("speaker", "classes", "timing", "habits")}
    arrays: dict[str, NDArray[Any]] = {}
    for name, part in (parts | dict(style.models)).items():
        arrays |= to_arrays(part, name)
    save_archive(path, "model", VERSION, {}, arrays)
