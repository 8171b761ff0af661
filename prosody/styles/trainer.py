"""From measured utterances to a style."""

from collections.abc import Sequence

from prosody.context import CLASSES
from prosody.examples import Examples, Utterance
from prosody.models import MODEL_NAMES
from prosody.models.base import model_class
from prosody.models.timing import Timing
from prosody.styles.habits import Habits
from prosody.styles.style import Speaker, Style
from resources.errors import InputError
from resources.progress import Progress, no_progress

MIN_UTTERANCES = 20
MIN_SYLLABLES = 200


def require_enough(utterances: Sequence[Utterance]) -> None:
    syllables = sum(len(one.syllables) for one in utterances)
    if len(utterances) < MIN_UTTERANCES or syllables < MIN_SYLLABLES:
        raise InputError(
            "too_little_speech",
            recordings=len(utterances),
            syllables=syllables,
            least_recordings=MIN_UTTERANCES,
            least_syllables=MIN_SYLLABLES,
        )


def train_style(
    utterances: Sequence[Utterance],
    progress: Progress = no_progress,
    model_names: Sequence[str] = MODEL_NAMES,
) -> Style:
    require_enough(utterances)
    examples, steps = Examples.of(utterances), len(model_names) + 1
    progress("Training", 0, steps)
    timing, models = Timing.train(examples), {}
    for done, name in enumerate(model_names, 1):
        progress("Training", done, steps)
        models[name] = model_class(name).train(examples)
    progress("Training", steps, steps)
    habits = Habits.fit(utterances, examples, timing.duration_s(examples.context))
    return Style(Speaker.of(examples), CLASSES, timing, models, habits)
