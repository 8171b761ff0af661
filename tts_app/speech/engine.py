"""The pipeline from a project to plans and from plans to audio. Both stream."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import chain, takewhile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from prosody.arrays import Floats
from prosody.edits import apply
from prosody.plan import SentencePlan, VoiceTraits
from prosody.planner import codeword_semitones, plan_sentence
from resources.errors import FileError, InputError
from resources.files import stamp_of
from resources.paths import user_dictionary_path
from resources.system.process import usable_cores
from synthesis.flow.take_choice import takes_for
from synthesis.flow.takes import Take
from synthesis.renderers import WAVEFORM_RENDERERS, render, usable_renderer
from synthesis.stretch import stretches
from synthesis.voice import SAMPLE_RATE_HZ, Flow
from textproc.dictionary.file import load_dictionary
from textproc.dictionary.user_words import UserDictionary
from textproc.markup.showing import ShownText
from textproc.reader import read
from textproc.sentence import Sentence
from tts_app.project.content import Cue, Project
from tts_app.speech.cast import Cast
from tts_app.speech.dictation import dictated
from tts_app.speech.dubbing import dub
from tts_app.speech.timeline import Placed

Samples = NDArray[np.float32]
Warn = Callable[[str], None]
Render = Callable[[SentencePlan], Iterable[Samples]]
NOTHING_TO_SAY = "there is nothing to say; give text with characters, numbers or words in it"
_MAX_WORKERS = 4  # planning, on one thread, cannot feed more


def ignore(message: str) -> None:
    """Warn nobody."""


def user_dictionary(path: Path | None = None) -> UserDictionary:
    """The given dictionary, which must exist, or else the user's own, which need not."""
    if path is not None and not path.exists():
        raise FileError(f"there is no dictionary {path}; check the path")
    path = path or user_dictionary_path()
    stamp = stamp_of(path)
    return _load_dictionary(path, stamp) if stamp else load_dictionary(path)


@lru_cache(maxsize=2)
def _load_dictionary(path: Path, stamp: str) -> UserDictionary:
    return load_dictionary(path)


class Engine:
    """Speaks one project. It changes nothing, so threads may share it."""

    def __init__(
        self,
        project: Project,
        dictionary: UserDictionary,
        warn: Warn = ignore,
        traits: Mapping[str, VoiceTraits] | None = None,
    ) -> None:
        """With another engine's `traits`, this one can plan without opening the voices."""
        self.project = project
        self.dictionary = dictionary
        self.warn = warn
        self._cast = Cast(project.settings, warn, traits or {})
        self.traits = self._cast.traits
        self._overrides = {edit.key: edit.override for edit in project.edits}
        self._adjustments = {edit.key: edit.adjustment for edit in project.edits}

    @cached_property
    def shown_text(self) -> ShownText:
        return ShownText(self.project.text)

    @cached_property
    def _renderer(self) -> str:
        return usable_renderer(self.project.settings.renderer, self.warn)

    def whole_audio(self, timeline: Iterable[Placed]) -> Iterator[Samples]:
        """For a file or an array, where only the time to the last sample counts."""
        voices = map(self._cast.voice, self.traits)
        if self._renderer != "hnm" or any(isinstance(v.spectra, Flow) for v in voices):
            return audio_in_parallel(timeline, self.render)
        # Units through hnm are so many short steps that threads only fight for the lock.
        return audio_at_once(timeline, self.render)

    def level_of(self, sentence: Sentence) -> float:
        """The speaking level in Hz of whoever says the sentence."""
        return self._cast.of(sentence.speaker).level_hz

    def timeline(self, start: int = 0) -> Iterator[Placed]:
        """The sentences from the one that holds the character `start`."""
        settings = self.project.settings
        if not self.project.cues:
            timeline = self._warning(self._end_to_end(self.sentences(start), settings.rate))
            is_dictation = settings.repeat > 1 or settings.gap_s is not None
            return dictated(timeline, settings.repeat, settings.gap_s) if is_dictation else timeline
        cues = (cue for cue in self.project.cues if cue.span[1] > start)
        dubbed = dub(cues, self._plan_cue, settings.rate, self.warn)
        return self._warning(p for p in dubbed if p.plan.sentence.span[1] > start)

    def render(self, plan: SentencePlan) -> Iterator[Samples]:
        actor = self._cast.of(plan.sentence.speaker)
        return render(
            plan,
            self._cast.voice(actor.voice_name),
            renderer=self._renderer,
            timbre=actor.timbre,
            pitch_semitones=actor.prosody.pitch_semitones,
        )

    def codewords(self, sentence: Sentence, index: int) -> Floats:
        """(K, 16) semitones above the level: each codeword, as that syllable would say it."""
        actor = self._cast.of(sentence.speaker)
        return codeword_semitones(sentence, index, actor.style, actor.prosody)

    def takes(self, plan: SentencePlan, index: int) -> list[Take] | None:
        """A syllable's takes, best first; None where the voice or the renderer has no choice."""
        if self.project.settings.renderer in WAVEFORM_RENDERERS:
            return None
        actor = self._cast.of(plan.sentence.speaker)
        for stretch in stretches(plan, actor.prosody.pitch_semitones):
            if index < len(stretch.syllables):
                break
            index -= len(stretch.syllables)
        return takes_for(stretch, index, self._cast.voice(actor.voice_name))

    def sentences(self, start: int = 0) -> Iterator[Sentence]:
        return read(
            self.project.text,
            start=start,
            is_parsed=self.project.is_parsed,
            dictionary=self.dictionary,
            overrides=self._overrides,
            predict_breaks=self.project.settings.predict_breaks,
            word_by_word=self.project.settings.careful,
            accent=self.project.settings.accent,
            roles=dict(self.project.settings.roles),
        )

    def _plan_cue(self, cue: Cue, rate: float) -> list[Placed]:
        sentences = takewhile(lambda s: s.span[0] < cue.span[1], self.sentences(cue.span[0]))
        # Where the user has joined two cues' lines, the sentence belongs to the earlier cue.
        return list(self._end_to_end((s for s in sentences if s.span[0] >= cue.span[0]), rate))

    def _end_to_end(self, sentences: Iterable[Sentence], rate: float) -> Iterator[Placed]:
        start_sample = 0
        for sentence in sentences:
            actor = self._cast.of(sentence.speaker)
            settings = replace(actor.prosody, rate=rate)
            unedited = plan_sentence(sentence, actor.style, actor.traits, settings)
            placed = Placed(
                start_sample, apply(self._adjustments, unedited, actor.level_hz), unedited
            )
            start_sample = placed.end_sample
            yield placed

    def _warning(self, timeline: Iterable[Placed]) -> Iterator[Placed]:
        """Name each thing that cannot be spoken, and markup that is not followed, once."""
        named = set()
        for placed in timeline:
            for unspoken in placed.plan.sentence.unspoken:
                if unspoken.text not in named:
                    named.add(unspoken.text)
                    codes = " ".join(f"U+{ord(character):04X}" for character in unspoken.text[:4])
                    self.warn(f"cannot speak {unspoken.text!r} ({codes}); it is left out")
            for note in placed.plan.sentence.notes:
                if note not in named:
                    named.add(note)
                    self.warn(note)
            yield placed


def require_speech(timeline: Iterator[Placed]) -> Iterator[Placed]:
    """Refuse at once, before any output, a text that has no syllable."""
    opening = []
    for placed in timeline:
        if placed.plan.duration_s or placed.plan.sentence.spoken:
            opening.append(placed)
        if placed.plan.syllables:
            return chain(opening, timeline)
    raise InputError(NOTHING_TO_SAY)


def silence(length_samples: int) -> Iterator[Samples]:
    for start in range(0, length_samples, SAMPLE_RATE_HZ):
        yield np.zeros(min(SAMPLE_RATE_HZ, length_samples - start), np.float32)


def audio_at_once(timeline: Iterable[Placed], render: Render) -> Iterator[Samples]:
    """Audio for listening: the first clause comes before the second is rendered."""
    end_sample = 0
    for placed in timeline:
        yield from silence(placed.start_sample - end_sample)
        yield from render(placed.plan)
        end_sample = placed.end_sample


def audio_in_parallel(timeline: Iterable[Placed], render: Render) -> Iterator[Samples]:
    """The same samples for a file, with a few sentences rendered ahead on other cores."""
    workers = min(usable_cores(), _MAX_WORKERS)
    rendering: deque[Future[list[Samples]]] = deque()

    def ahead(pool: ThreadPoolExecutor) -> Iterator[Placed]:
        waiting: deque[Placed] = deque()
        for placed in timeline:
            waiting.append(placed)
            rendering.append(pool.submit(lambda plan: list(render(plan)), placed.plan))
            if len(waiting) > 3 * workers:
                yield waiting.popleft()
        yield from waiting

    with ThreadPoolExecutor(workers) as pool:
        yield from audio_at_once(ahead(pool), lambda plan: rendering.popleft().result())
