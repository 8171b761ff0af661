"""A text with all that hangs on its characters: edits, chapters and subtitle times."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from prosody.edits import Adjustment
from resources.errors import InputError
from textproc.sentence import Override, Span, SyllableKey, TextSyllable
from tts_app.settings import Settings

MAX_TEXT_CHARACTERS = 5_000_000
MAX_PINS = 4
MAX_CUE_TIME_S = 24 * 3600
ADJUSTMENT_RANGES = {
    "pitch_semitones": (-24.0, 24.0),
    "length_scale": (0.25, 4.0),
    "loudness_db": (-30.0, 12.0),
}
CONTOUR_RANGE_SEMITONES = (-72.0, 72.0)


@dataclass(frozen=True, slots=True)
class Edit:
    """All that the user changed about one syllable."""

    span: Span
    part: int = 0
    override: Override = field(default_factory=Override)
    adjustment: Adjustment = field(default_factory=Adjustment)

    @property
    def key(self) -> SyllableKey:
        return self.span[0], self.part

    def with_reading(self, lexical: str) -> "Edit":
        """A contour chosen for the old tone would hide the new one, so it goes."""
        adjustment = replace(self.adjustment, contour_semitones=None, code=None)
        return replace(
            self, override=replace(self.override, lexical=lexical), adjustment=adjustment
        )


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

    def __post_init__(self) -> None:
        require_text_size(len(self.text))

    def edit_of(self, syllable: TextSyllable) -> Edit:
        """The syllable's edit, which is empty if it has none."""
        found = (edit for edit in self.edits if edit.key == syllable.key)
        return next(found, Edit(syllable.span, syllable.part))

    def with_edits(self, edits: Iterable[Edit]) -> "Project":
        """Each edit takes the place of its syllable's earlier one; an empty edit removes it."""
        merged = {edit.key: edit for edit in (*self.edits, *edits)}
        kept = (e for _, e in sorted(merged.items()) if e != Edit(e.span, e.part))
        return replace(self, edits=tuple(kept))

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
        return replace(
            self,
            text=text,
            edits=tuple(edits),
            chapter_starts=tuple(chapter_starts),
            cues=tuple(cues),
        )

    def excerpt(self, start: int, end: int) -> "Project":
        """A line or a chapter as a project of its own, with its edits."""
        inside = (e for e in self.edits if start <= e.span[0] and e.span[1] <= end)
        edits = tuple(_shifted(edit, -start) for edit in inside)
        return Project(self.text[start:end], self.settings, edits=edits, is_parsed=self.is_parsed)


def storable_adjustment(name: str, value: float) -> float:
    """A value for one of `ADJUSTMENT_RANGES`, within its range and rounded for the project file."""
    low, high = ADJUSTMENT_RANGES[name]
    return round(float(min(max(value, low), high)), 3)


def require_text_size(characters: int) -> None:
    if characters > MAX_TEXT_CHARACTERS:
        raise InputError(
            f"the text is over the limit of {MAX_TEXT_CHARACTERS:,} characters; split it"
        )


def _shifted(edit: Edit, distance: int) -> Edit:
    return Edit(
        (edit.span[0] + distance, edit.span[1] + distance),
        edit.part,
        edit.override,
        edit.adjustment,
    )
