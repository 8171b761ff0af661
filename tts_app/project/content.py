"""A text with all that hangs on its characters: edits, chapters and subtitle times."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from prosody.edits import Adjustment
from prosody.plan import CONTOUR_POINTS
from resources.errors import InputError, require_range
from textproc.reader import ENGLISH_CHOICES, is_list, read
from textproc.sentence import Break, Override, Span, SyllableKey, TextSyllable
from textproc.tokens import MAX_PAUSE_S, is_hanzi
from textproc.typed_pinyin import parse_pinyin
from textproc.user_rules.rule import TextRule
from tts_app.project.directions import Directions, fitted_to_lines, inside, moved_by_typing
from tts_app.settings import Settings, require_whole

MAX_TEXT_CHARACTERS = 5_000_000
MAX_PINS = 4
MAX_CUE_TIME_S = 24 * 3600
ADJUSTMENT_RANGES = {
    "pitch_semitones": (-24.0, 24.0),
    "length_scale": (0.25, 4.0),
    "loudness_db": (-30.0, 12.0),
}
EMPHASIS_RANGE = -1, 2
_OVERRIDES = ("lexical", "break_level", "emphasis", "pause_s")
_CONTOUR_RANGE_SEMITONES = (-72.0, 72.0)


@dataclass(frozen=True, slots=True)
class Edit:
    """All that the user changed about one syllable."""

    span: Span
    part: int = 0
    override: Override = field(default_factory=Override)
    adjustment: Adjustment = field(default_factory=Adjustment)
    # The two ways to say English cut a word into different syllables. So an edit there is heard
    # only with the `Settings.english` that it was made with. None is for a syllable of both.
    english: str | None = None

    @property
    def key(self) -> SyllableKey:
        return self.span[0], self.part

    def emptied(self) -> "Edit":
        return Edit(self.span, self.part, english=self.english)

    def changed(self, **changes: Any) -> "Edit":
        """A copy with these fields of `Override` and `Adjustment`. Every door edits through this.

        A new reading drops the old contour, which would hide its tone. A contour that is not a
        codeword's is meant as it is, so it drops the old shift in pitch. A pause is a breath's
        break of a set length, so each replaces the other.
        """
        changes = {name: _checked(name, value) for name, value in changes.items()}
        if "contour_semitones" in changes and "code" not in changes:
            changes = {"code": None, "pitch_semitones": 0.0, **changes}
        if "lexical" in changes:
            changes = {"contour_semitones": None, "code": None, **changes}
        if "pause_s" in changes:
            changes["break_level"] = None if changes["pause_s"] is None else Break.BREATH
        elif "break_level" in changes:
            changes["pause_s"] = None
        said = {name: changes.pop(name) for name in _OVERRIDES if name in changes}
        override, adjustment = replace(self.override, **said), replace(self.adjustment, **changes)
        return replace(self, override=override, adjustment=adjustment)


def _checked(name: str, value: Any) -> Any:
    """The value as an edit keeps it. One that the field cannot have raises `InputError`."""
    if name in ADJUSTMENT_RANGES:
        require_range(name, value, *ADJUSTMENT_RANGES[name])
        return float(value)
    if value is None:
        return None
    if name == "lexical":
        if not isinstance(value, str) or len(readings := parse_pinyin(value[:20]) or ()) != 1:
            raise InputError("not_one_syllable", value=value)
        return readings[0]
    if name == "break_level":
        return Break(require_whole(name, value, 0, int(Break.BREATH)))
    if name == "emphasis":
        return require_whole(name, value, *EMPHASIS_RANGE) or None
    if name == "pause_s":
        require_range(name, value, 0, MAX_PAUSE_S)
        return float(value)
    if name == "contour_semitones":
        require_whole("len(contour_semitones)", len(value), CONTOUR_POINTS, CONTOUR_POINTS)
        for semitones in value:
            require_range(name, semitones, *_CONTOUR_RANGE_SEMITONES)
        return tuple(value)
    if name == "take" and not isinstance(value, str):
        raise InputError("take_not_a_name", value=value)
    return require_whole(name, value, 0, 1000) if name == "code" else value


@dataclass(frozen=True, slots=True)
class Cue:
    """Characters that are to be spoken between two times of a film."""

    span: Span
    start_s: float
    end_s: float


@dataclass(frozen=True)
class Project:
    text: str
    settings: Settings = field(default_factory=Settings)
    pins: tuple[Settings, ...] = ()
    edits: tuple[Edit, ...] = ()
    chapter_starts: tuple[int, ...] = ()
    cues: tuple[Cue, ...] = ()
    # A document's reader has taken out its markup, so what looks like HTML or Markdown is text.
    is_parsed: bool = False
    lines: Directions = ()  # whole lines with a speaker, rate or following silence of their own
    speakers: Directions = ()  # stretches with a speaker of their own
    substitutes: Directions = ()  # stretches that are said as other words
    title: str = ""  # as the source document gives them
    author: str = ""
    rules: tuple[TextRule, ...] = ()  # they skip or replace text, before those for all texts

    def __post_init__(self) -> None:
        require_text_size(len(self.text))

    @property
    def is_list(self) -> bool:
        return is_list(self.text, self.settings.words)

    @property
    def heard_edits(self) -> list[Edit]:
        return [edit for edit in self.edits if edit.english in (None, self.settings.english)]

    @cached_property
    def _heard_by_key(self) -> dict[SyllableKey, Edit]:
        return {edit.key: edit for edit in self.heard_edits}

    @cached_property
    def overrides(self) -> dict[SyllableKey, Override]:
        return {key: edit.override for key, edit in self._heard_by_key.items()}

    @property
    def waiting_edits(self) -> list[Edit]:
        """Those on English words that were made with the other way to say English."""
        return [edit for edit in self.edits if edit.english not in (None, self.settings.english)]

    @property
    def directions(self) -> tuple[Directions, ...]:
        """In the order in which the reader lays them on."""
        return self.substitutes, self.lines, self.speakers

    def edit_of(self, syllable: TextSyllable) -> Edit:
        """The syllable's edit, which is empty if it has none."""
        if found := self._heard_by_key.get(syllable.key):
            return found
        is_english = syllable.phones or self.has_english_at(syllable.span)
        return Edit(
            syllable.span, syllable.part, english=self.settings.english if is_english else None
        )

    def has_english_at(self, span: Span) -> bool:
        """Whether `Settings.english` changes the syllables there, as for the 2 of "press 2"."""

        def said(english: str) -> list[object]:
            for sentence in read(
                self.text,
                start=span[0],
                is_parsed=self.is_parsed,
                english=english,
                words=self.settings.words,
            ):
                there = (s for s in sentence.syllables if s.span[0] <= span[0] < s.span[1])
                return [(s.span, s.lexical, s.phones) for s in there]
            return []

        if not all(map(is_hanzi, self.text[slice(*span)])):
            with suppress(InputError):  # faulty SSML is reported when it is spoken
                native, mandarin = map(said, ENGLISH_CHOICES)
                return native != mandarin
        return False

    def with_edits(self, edits: Iterable[Edit]) -> "Project":
        """Each edit takes the place of its syllable's earlier one; an empty edit removes it."""
        merged = {(edit.key, edit.english or ""): edit for edit in (*self.edits, *edits)}
        kept = (e for _, e in sorted(merged.items()) if e != e.emptied())
        return replace(self, edits=tuple(kept))

    def checked_span(self, span: Any) -> Span:
        """A span from a user or a file, if it is two indices in this text."""
        if not isinstance(span, tuple | list) or len(span) != 2:
            raise InputError("not_a_span", value=span)
        end = require_whole("span[1]", span[1], 1, len(self.text))
        return require_whole("span[0]", span[0], 0, end - 1), end

    def with_replacement(self, start: int, end: int, new_text: str) -> "Project":
        """Replace `text[start:end]`. Only an edit whose own characters change is dropped."""
        growth = len(new_text) - (end - start)

        def moved(position: int) -> int:
            if position <= start:
                return position
            return max(position, end) + growth

        edits = [e for e in self.edits if e.span[1] <= start]
        edits += [_shifted(e, growth) for e in self.edits if e.span[0] >= end]
        text = self.text[:start] + new_text + self.text[end:]
        # A cue reaches to the start of the next, so text typed anywhere belongs to one.
        starts = [moved(cue.span[0]) for cue in self.cues]
        cues = [
            replace(cue, span=(first, last))
            for cue, first, last in zip(self.cues, starts, [*starts[1:], len(text)], strict=False)
            if first < last
        ]
        chapter_starts = sorted({moved(position) for position in self.chapter_starts} - {len(text)})
        substitutes, lines, speakers = (
            moved_by_typing(row, start, end, len(new_text)) for row in self.directions
        )
        return replace(
            self,
            text=text,
            lines=fitted_to_lines(lines, text),
            speakers=speakers,
            substitutes=substitutes,
            edits=tuple(edits),
            chapter_starts=tuple(chapter_starts),
            cues=tuple(cues),
        )

    def excerpt(self, start: int, end: int, *, is_list: bool = False) -> "Project":
        """A line as a project of its own, with its edits."""
        own = (e for e in self.edits if start <= e.span[0] and e.span[1] <= end)
        substitutes, lines, speakers = (inside(row, start, end) for row in self.directions)
        return Project(
            self.text[start:end],
            replace(
                self.settings, words=is_list, say_meanings=self.settings.say_meanings and is_list
            ),
            edits=tuple(_shifted(edit, -start) for edit in own),
            is_parsed=self.is_parsed,
            lines=lines,
            speakers=speakers,
            substitutes=substitutes,
            rules=self.rules,
        )


def storable_adjustment(name: str, value: float) -> float:
    """A value for one of `ADJUSTMENT_RANGES`, within its range and rounded for the project file."""
    low, high = ADJUSTMENT_RANGES[name]
    return round(float(min(max(value, low), high)), 3)


def require_text_size(characters: int) -> None:
    if characters > MAX_TEXT_CHARACTERS:
        raise InputError("text_too_long", limit=MAX_TEXT_CHARACTERS)


def _shifted(edit: Edit, distance: int) -> Edit:
    return replace(edit, span=(edit.span[0] + distance, edit.span[1] + distance))
