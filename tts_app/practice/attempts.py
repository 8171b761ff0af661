"""A learner's try at a sentence or a line, with all that is needed to show it and play it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import TYPE_CHECKING

from prosody.arrays import Floats
from prosody.plan import SentencePlan
from synthesis.voice import Samples
from textproc.sentence import Span, TextSyllable
from tts_app.practice.corrected_tones import for_playing, retoned
from tts_app.practice.verdicts import Verdict, hear_recording, verdicts_on
from tts_app.project.content import Project
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.stream import samples_of
from tts_app.speech.timeline import Placed, end_to_end

if TYPE_CHECKING:
    from prosody.tone_check.heard_tones import Hearing


@dataclass(frozen=True)
class Exercise:
    """What is to be said."""

    engine: Engine
    plans: Sequence[SentencePlan]

    @property
    def syllables(self) -> list[TextSyllable]:
        return [syllable for plan in self.plans for syllable in plan.sentence.syllables]

    def audio(self) -> Iterator[Samples]:
        timeline = end_to_end(Placed(plan, plan) for plan in self.plans)
        return samples_of(self.engine.stream(timeline, is_awaited=True))


@dataclass(frozen=True)
class Attempt:
    exercise: Exercise
    samples: Samples  # (n,) at SAMPLE_RATE_HZ
    hearing: "Hearing"

    @cached_property
    def verdicts(self) -> tuple[Verdict, ...]:
        return verdicts_on(self.hearing, self.exercise.syllables)

    def audio(self) -> Iterator[Samples]:
        yield self.samples

    def corrected_audio(self) -> Iterator[Samples]:
        model = [planned for plan in self.exercise.plans for planned in plan.syllables]
        yield retoned(self.samples, self.hearing.located, self.verdicts, model)


def attempt_at(exercise: Exercise, samples: Floats, rate_hz: int) -> Attempt:
    """`samples` is (n,) or (n, channels)."""
    hearing = hear_recording(samples, rate_hz, exercise.syllables)
    return Attempt(exercise, for_playing(samples, rate_hz), hearing)


def exercise_in(project: Project, span: Span) -> Exercise:
    """The sentences of one line, with the readings and the speaker that the project gives them."""
    engine = Engine(project, user_dictionary())
    plans = (placed.unedited for placed in engine.plans(span[0]))
    begun = takewhile(lambda plan: plan.sentence.span[0] < span[1], plans)
    inside = [p for p in begun if any(span[0] <= s.span[0] < span[1] for s in p.sentence.syllables)]
    return Exercise(engine, inside)
