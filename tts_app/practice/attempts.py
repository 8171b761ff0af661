"""A learner's try at a sentence or a line, with all that is needed to show it and play it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import TYPE_CHECKING

from prosody.arrays import Floats
from prosody.plan import PlannedSyllable, SentencePlan
from synthesis.voice import Samples
from textproc.roles import QUOTES, find_roles
from textproc.sentence import Span, TextSyllable
from textproc.vocabulary.meanings import meaning_of
from tts_app.practice.corrected_tones import for_playing, retoned
from tts_app.practice.history import DrillWord
from tts_app.practice.verdicts import Verdict, hear_recording, verdicts_on
from tts_app.project.content import Project
from tts_app.settings import Settings
from tts_app.speech.engine import Engine, sentences_of, user_dictionary
from tts_app.speech.stream import samples_of
from tts_app.speech.timeline import Placed, end_to_end

if TYPE_CHECKING:
    from prosody.tone_check.heard_tones import Hearing
    from prosody.tone_check.measured_sentence import Recording

_SEARCHED_CHARACTERS = 100_000


@dataclass(frozen=True)
class Exercise:
    """What is to be said."""

    engine: Engine
    plans: Sequence[SentencePlan]
    meaning: str = ""

    @property
    def syllables(self) -> list[TextSyllable]:
        return [syllable for plan in self.plans for syllable in plan.sentence.syllables]

    @property
    def model(self) -> list[PlannedSyllable]:
        return [planned for plan in self.plans for planned in plan.syllables]

    @property
    def word(self) -> DrillWord:
        """What it is remembered as."""
        spoken = "".join(plan.sentence.spoken for plan in self.plans).strip()
        return DrillWord(spoken, " ".join(s.lexical for s in self.syllables), self.meaning)

    def audio(self) -> Iterator[Samples]:
        timeline = end_to_end(Placed(plan, plan) for plan in self.plans)
        return samples_of(self.engine.stream(timeline, is_awaited=True))


@dataclass(frozen=True)
class Attempt:
    exercise: Exercise
    samples: Samples  # (n,) at SAMPLE_RATE_HZ
    hearing: "Hearing"
    recording: "Recording"

    @cached_property
    def verdicts(self) -> tuple[Verdict, ...]:
        return verdicts_on(self.hearing, self.exercise.syllables)

    def audio(self) -> Iterator[Samples]:
        yield self.samples

    def corrected_audio(self) -> Iterator[Samples]:
        verdicts, model, said = self.verdicts, self.exercise.model, self.hearing.said
        own = [verdicts[number] for number in said], [model[number] for number in said]
        yield retoned(self.samples, self.hearing.located, *own)


def attempt_at(exercise: Exercise, samples: Floats, rate_hz: int) -> Attempt:
    """`samples` is (n,) or (n, channels)."""
    from prosody.tone_check.measured_sentence import recording_heard  # scipy is slow to load

    hearing = hear_recording(samples, rate_hz, exercise.syllables)
    return Attempt(exercise, for_playing(samples, rate_hz), hearing, recording_heard(hearing))


def exercise_in(project: Project, span: Span) -> Exercise:
    """The sentences of one line, with the readings and the speaker that the project gives them."""
    engine = Engine(project, user_dictionary())
    plans = (placed.unedited for placed in engine.plans(span[0]))
    begun = takewhile(lambda plan: plan.sentence.span[0] < span[1], plans)
    inside = [p for p in begun if any(span[0] <= s.span[0] < span[1] for s in p.sentence.syllables)]
    entry = inside[0].sentence.entry if inside else None
    return Exercise(engine, inside, entry.meaning if entry else "")


def without_names(project: Project) -> Project:
    """A learner says a dialogue's lines and not who says them, so each name becomes a role."""
    settings = project.settings
    names = (name for name in find_roles(project.text[:_SEARCHED_CHARACTERS]) if name != QUOTES)
    roles = dict.fromkeys(names, str(settings.voice)) | dict(settings.roles)
    return replace(project, settings=replace(settings, roles=roles))


def exercise_for(word: DrillWord, settings: Settings) -> Exercise:
    """A word of a set or of the history, in its own readings."""
    project = Project(word.text, replace(settings, roles=(), words=False), is_parsed=True)
    syllables = [s for one in sentences_of(project, user_dictionary(), 0) for s in one.syllables]
    readings = word.readings.split()
    if len(readings) == len(syllables):
        project = project.with_edits(
            project.edit_of(syllable).changed(lexical=reading)
            for syllable, reading in zip(syllables, readings, strict=True)
            if syllable.lexical != reading and not syllable.phones
        )
    exercise = exercise_in(project, (0, len(word.text)))
    said = [syllable.lexical for syllable in exercise.syllables]
    return replace(exercise, meaning=word.meaning or meaning_of(word.text, said))
