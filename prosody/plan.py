"""The plan: what every model leads to, and all that renderers, plots and exporters read."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import accumulate

from textproc.english.phones import nucleus
from textproc.sentence import Sentence, TextSyllable

CONTOUR_POINTS = 16
MIN_F0_HZ = 40.0
MAX_F0_HZ = 1000.0


@dataclass(frozen=True)
class Choice:
    """How a model with codebooks came to one syllable's contour."""

    code: int | None  # None for a model that has states but no codewords
    state: int | None  # None for a model that has codewords but no states
    probabilities: tuple[float, ...]  # of each of the tone's codewords here; they sum to 1
    downgrade: int = 0  # 0 for the full model, or the level of the downgraded one used


@dataclass(frozen=True, slots=True)
class Warp:
    """Three initial and five final states inside a syllable (Yeh et al.)."""

    shares: tuple[float, ...]  # (8,) of the time; the first three sum to 1, as do the last five
    recorded_shares: tuple[float, ...]  # (8,) the same for the syllable said alone
    gains_db: tuple[float, ...]  # (8,) against the syllable said alone


@dataclass(frozen=True)  # slots would double the time to pass it from the planning process
class PlannedSyllable:
    """Times are seconds from the start of the sentence's audio."""

    syllable: TextSyllable
    start_s: float
    final_start_s: float  # where the initial consonant ends
    end_s: float
    voiced_s: tuple[float, float]
    f0_hz: tuple[float, ...]  # (16,) spread evenly over `voiced_s`
    loudness_db: float  # against the voice's normal level
    choice: Choice | None = None
    warp: Warp | None = None  # None stretches the initial and the final evenly
    take: str | None = None  # the name of the take that the user chose, in a flowing voice
    phone_lengths_s: tuple[float, ...] = ()  # of an English syllable, before it was fitted in

    def phone_edges_s(self) -> list[float]:
        """Where each English phone starts, and the last ends. The vowel starts the final."""
        vowel, edges_s = nucleus(self.syllable.phones), [self.start_s]
        parts = self.phone_lengths_s[:vowel], self.phone_lengths_s[vowel:]
        for lengths_s, end_s in zip(parts, (self.final_start_s, self.end_s), strict=True):
            start_s, total_s = edges_s[-1], sum(lengths_s)
            edges_s += [start_s + (end_s - start_s) * s / total_s for s in accumulate(lengths_s)]
        return edges_s

    def retimed(self, move: Callable[[float], float]) -> "PlannedSyllable":
        """A copy in which `move` has turned each of its times into a new one."""
        return replace(
            self,
            start_s=move(self.start_s),
            final_start_s=move(self.final_start_s),
            end_s=move(self.end_s),
            voiced_s=(move(self.voiced_s[0]), move(self.voiced_s[1])),
        )

    def delayed(self, delay_s: float) -> "PlannedSyllable":
        return self.retimed(lambda time_s: time_s + delay_s)


@dataclass(frozen=True, slots=True)
class SentencePlan:
    """One sentence. A text's audio is its sentences' audio, end to end."""

    sentence: Sentence
    syllables: tuple[PlannedSyllable, ...]
    duration_s: float  # whole hundredths of a second, with the silence before and after


@dataclass(frozen=True)
class VoiceTraits:
    """What planning must know of a voice."""

    level_hz: float  # its usual speaking pitch
    initial_s: dict[str, float]  # the recorded consonant's length, by base syllable
    top_semitones: float | None = None  # of the speaker's range, above the level; None if unknown
    phrase_pause_s: float = 0.0  # the least that it needs between phrases, to be understood
