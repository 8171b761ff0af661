"""The one path from a project to sound, which every door takes.

    engine.stream(engine.timeline(span))

Both steps are lazy, so a book starts as soon as a sentence does, and takes no more memory.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from itertools import takewhile
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from prosody.arrays import Floats
from prosody.delivery.intonation import SEMITONES_PER_LOG
from prosody.edits import apply
from prosody.plan import SentencePlan, VoiceTraits
from prosody.planner import codeword_semitones, plan_sentence
from resources.errors import FileError
from resources.files import stamp_of
from resources.messages import Message, Warn, ignore
from resources.paths import user_dictionary_path
from resources.system.process import usable_cores
from synthesis.flow.takes import Take
from synthesis.renderers import WAVEFORM_RENDERERS, render, usable_renderer
from synthesis.stretch import stretches
from synthesis.voice import Samples
from textproc.dictionary.file import load_dictionary
from textproc.dictionary.user_words import UserDictionary
from textproc.reader import read
from textproc.roles import absent_roles
from textproc.sentence import Sentence, Span
from tts_app.project.chapters import chapter_spans
from tts_app.project.content import Cue, Project
from tts_app.project.rules import user_rules
from tts_app.settings import Settings, is_dictation
from tts_app.speech.cast import Cast
from tts_app.speech.dubbing import dub
from tts_app.speech.lessons.dictation import dictated
from tts_app.speech.stream import Chunk, chunks
from tts_app.speech.timeline import Placed, end_to_end, within

_MAX_THREADS = 4  # planning, on one thread, cannot feed more
_WARMING_TEXTS = (
    "你好，他们还在银行等了3.5个小时吗？OK, hello。",
    "**第1章** 2024年5月，" + "沿着河边慢慢地走回家去" * 10,
    '<speak>這是<break time="1s"/>什麼？</speak>',
)


def user_dictionary(path: Path | None = None) -> UserDictionary:
    """The given dictionary, which must exist, or else the user's own, which need not."""
    if path is not None and not path.exists():
        raise FileError("no_dictionary", path=path)
    path = path or user_dictionary_path()
    stamp = stamp_of(path)
    return _load_dictionary(path, stamp) if stamp else load_dictionary(path)


@lru_cache(maxsize=2)
def _load_dictionary(path: Path, stamp: str) -> UserDictionary:
    return load_dictionary(path)


def sentences_of(project: Project, dictionary: UserDictionary, start: int) -> Iterator[Sentence]:
    """What `Engine.sentences` gives, with no voice opened."""
    settings, rules = project.settings, (*project.rules, *user_rules())
    return read(
        project.text,
        start=start,
        is_parsed=project.is_parsed,
        dictionary=dictionary,
        overrides=project.overrides,
        predict_breaks=settings.predict_breaks,
        word_by_word=settings.careful,
        accent=settings.accent,
        english=settings.english,
        words=settings.words,
        roles=dict(settings.roles),
        directions=project.directions,
        rules=rules,
        chapters=chapter_spans(project) if rules else (),
    )


class Engine:
    """Speaks one project, and gives each warning once. Threads may share it."""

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
        self.warn: Warn = cache(warn)
        self._cast = Cast(project.settings, self.warn, traits or {})
        self.traits = self._cast.traits
        self._adjustments = {edit.key: edit.adjustment for edit in project.heard_edits}

    def sentences(self, start: int = 0) -> Iterator[Sentence]:
        """The text as it is read, from the sentence that holds the character `start`."""
        return sentences_of(self.project, self.dictionary, start)

    def plans(self, start: int = 0) -> Iterator[Placed]:
        """Those sentences' plans, each once and whole, and not yet laid in a timeline."""
        settings = self.project.settings
        if not self.project.cues or is_dictation(settings):
            return (self._planned(sentence, settings.rate) for sentence in self.sentences(start))
        cues = (cue for cue in self.project.cues if cue.span[1] > start)
        dubbed = dub(cues, self._plan_cue, settings.rate, self.warn)
        return (placed for placed in dubbed if placed.plan.sentence.span[1] > start)

    def timeline(self, span: Span | None = None, part: int | None = None) -> Iterator[Placed]:
        """All that is heard, and when: of the whole text, or of a span as `within` cuts it."""
        settings = self.project.settings
        self.warn_of_settings()
        sentences = self.plans() if span is None else within(self.plans(span[0]), span, part)
        if settings.say_meanings and part is None:
            sentences = self._with_meanings(sentences)
        sentences = map(self._warn_of_text, sentences)
        if is_dictation(settings):
            sentences = dictated(sentences, settings.repeat, settings.gap_s)
        return end_to_end(sentences, at_once=span is not None)

    def stream(self, timeline: Iterable[Placed], *, is_awaited: bool = False) -> Iterator[Chunk]:
        """A timeline's sound. It is the same whether or not it `is_awaited`.

        If it is, the first sample comes soonest. If not, the last does, as suits a file.
        """

        def sound_of(placed: Placed) -> Iterable[Samples]:
            is_first = placed.start_sample == 0
            return placed.rendered or self.render(placed.plan, is_awaited and is_first)

        in_threads = not is_awaited and self.gains_from_threads
        return chunks(timeline, sound_of, min(usable_cores(), _MAX_THREADS) if in_threads else 1)

    @property
    def gains_from_threads(self) -> bool:
        """hnm has no long steps, so its threads would only fight for the interpreter's lock."""
        return self._renderer != "hnm"

    def render(self, plan: SentencePlan, is_awaited: bool = False) -> Iterator[Samples]:
        """One sentence's samples, in the voice of whoever says it."""
        actor = self._cast.of(plan.sentence.speaker)
        return render(
            plan,
            self._cast.voice(actor.voice_name),
            renderer=self._renderer,
            timbre=actor.timbre,
            pitch_semitones=actor.prosody.pitch_semitones,
            is_awaited=is_awaited,
        )

    def level_of(self, sentence: Sentence) -> float:
        """The speaking level in Hz of whoever says the sentence."""
        return self._cast.of(sentence.speaker).level_hz

    def semitones_of(self, sentence: Sentence, f0_hz: ArrayLike) -> tuple[float, ...]:
        """A contour in Hz as an edit keeps it: in semitones above that speaking level."""
        return tuple((12 * np.log2(np.divide(f0_hz, self.level_of(sentence)))).round(4).tolist())

    def codewords(self, sentence: Sentence, index: int) -> Floats:
        """(K, 16) semitones above the level: each codeword, as that syllable would say it."""
        actor = self._cast.of(sentence.speaker)
        return codeword_semitones(sentence, index, actor.style, actor.traits, actor.prosody)

    def state_semitones(self, sentence: Sentence) -> tuple[float, ...]:
        """How much higher than usual each state says a syllable. Empty if that is not known."""
        actor = self._cast.of(sentence.speaker)
        scale = actor.prosody.pitch_range * SEMITONES_PER_LOG
        return tuple((scale * actor.style.state_heights(actor.prosody)).tolist())

    def takes(self, plan: SentencePlan, index: int) -> Sequence[Take] | None:
        """A syllable's takes, best first; None where there is no choice, as for English."""
        is_english = plan.sentence.syllables[index].phones
        if is_english or self.project.settings.renderer in WAVEFORM_RENDERERS:
            return None
        actor = self._cast.of(plan.sentence.speaker)
        for stretch in stretches(plan, actor.prosody.pitch_semitones):
            if index < len(stretch.syllables):
                break
            index -= len(stretch.syllables)
        return self._cast.voice(actor.voice_name).takes_for(stretch, index)

    def warn_of_settings(self) -> None:
        """Name the settings that this text cannot follow."""
        project = self.project
        for name in absent_roles(project.text, dict(project.settings.roles), project.is_parsed):
            self.warn(Message("role_says_nothing", name=name))
        if project.settings.say_meanings and not project.is_list:
            self.warn(Message("meanings_need_a_list"))
        if project.cues and is_dictation(project.settings):
            self.warn(Message("dictation_replaces_cue_times"))
        if waiting := project.waiting_edits:
            self.warn(Message("edits_wait_for_english", english=waiting[0].english))

    @cached_property
    def _renderer(self) -> str:
        return usable_renderer(self.project.settings.renderer, self.warn)

    def _planned(self, sentence: Sentence, rate: float) -> Placed:
        actor = self._cast.of(sentence.speaker)
        plan = plan_sentence(sentence, actor.style, actor.traits, replace(actor.prosody, rate=rate))
        return Placed(apply(self._adjustments, plan, actor.level_hz), plan)

    def _with_meanings(self, sentences: Iterable[Placed]) -> Iterator[Placed]:
        from tts_app.speech.lessons.spoken_meanings import meaning_sentences

        settings = self.project.settings
        for placed in sentences:
            yield placed
            for sentence in meaning_sentences(placed.plan.sentence, settings.english):
                yield self._planned(sentence, settings.rate)

    def _plan_cue(self, cue: Cue, rate: float) -> list[Placed]:
        sentences = takewhile(lambda s: s.span[0] < cue.span[1], self.sentences(cue.span[0]))
        # Where the user has joined two cues' lines, the sentence belongs to the earlier cue.
        return [self._planned(s, rate) for s in sentences if s.span[0] >= cue.span[0]]

    def _warn_of_text(self, placed: Placed) -> Placed:
        for unspoken in placed.plan.sentence.unspoken:
            codes = " ".join(f"U+{ord(character):04X}" for character in unspoken.text[:4])
            self.warn(Message("cannot_speak", text=unspoken.text, codes=codes))
        for note in placed.plan.sentence.notes:
            self.warn(note)
        return placed


def warm_up(voice: str) -> None:
    """Load the tables and code that a server's first request would otherwise wait for."""
    for text in _WARMING_TEXTS:
        engine = Engine(Project(text, Settings(voice=voice)), user_dictionary())
        next(c for c in engine.stream(engine.timeline(), is_awaited=True) if c.syllables())
