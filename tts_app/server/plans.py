"""A plan for a client, and the timeline that the client's changes to it ask for.

The server keeps nothing between the two. It plans the text again, and what differs is an edit.
So a new reading brings its own contour, unless the contour was changed too.
"""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from prosody.plan import PlannedSyllable
from resources.errors import InputError
from resources.messages import Message, Warn, ignore
from textproc.sentence import Break, Sentence, Span, SyllableKey
from tts_app.project.content import Edit, Project
from tts_app.results import json_pieces
from tts_app.server.refusals import Refusal
from tts_app.server.shapes import PlanOrder, SentPlan, SentSyllable
from tts_app.server.speech_replies import within_limit
from tts_app.server.turns import in_turn, in_turns
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.timeline import Placed, end_to_end

# The JSON is rounded, so a smaller difference is no change.
_SAME_S, _SAME_HZ, _SAME_DB = 0.0005, 0.006, 0.006
_Key = tuple[SyllableKey, int]  # a syllable, and which of its line's repeats it is in
_Changes = Iterator[tuple[str, str, Any]]  # a field of the JSON, that of the edit, and its value


class _Said(NamedTuple):
    planned: PlannedSyllable  # with times in the whole audio
    sentence: Sentence


class _Speech(NamedTuple):
    engine: Engine
    timeline: list[Placed]
    said: dict[_Key, _Said]


class _Row(NamedTuple):
    """One syllable of a plan that was sent back."""

    number: int
    wish: SentSyllable
    was: PlannedSyllable  # in the plan that the client fetched
    now: _Said  # with the edits that are made so far
    engine: Engine


async def plan_json(order: PlanOrder) -> str:
    warnings: list[Message] = []
    timeline = (await _planned(order.project(), order.span, warnings.append)).timeline
    more = order.model_dump() | {"warnings": list(map(str, warnings))}
    return await in_turn(
        lambda: json.dumps(
            json.loads("".join(json_pieces(order.text, timeline))) | more, ensure_ascii=False
        )
    )


async def changed_timeline(sent: SentPlan) -> tuple[Engine, list[Placed]]:
    first = speech = await _planned(sent.project(), sent.span)
    _require_same_text(sent, first)
    # A new reading or break changes the lengths, so the other changes are measured after it.
    for changes_in in (_reading_changes, _sound_changes):
        project = await in_turn(partial(_edited, sent, first, speech, changes_in))
        if project != speech.engine.project:
            speech = await _planned(project, sent.span)
    spaced = _with_gaps(speech.timeline, _gaps_s(sent, first))
    return speech.engine, await in_turn(lambda: list(within_limit(end_to_end(spaced))))


async def _planned(project: Project, span: Span | None, warn: Warn = ignore) -> _Speech:
    engine = await in_turn(lambda: Engine(project, user_dictionary(), warn))
    timeline, said, seen = [], {}, Counter[SyllableKey]()
    async for placed in in_turns(within_limit(engine.timeline(span))):
        timeline.append(placed)
        for key, planned in zip(_keys(placed, seen), placed.syllables(), strict=True):
            said[key] = _Said(planned, placed.plan.sentence)
    if not said:
        raise Refusal(Message("nothing_to_say"), "nothing_to_say", param="text")
    return _Speech(engine, timeline, said)


def _keys(placed: Placed, seen: Counter[SyllableKey]) -> list[_Key]:
    """Its syllables' keys. `seen` counts how often each has come, and is brought up to date."""
    seen.update(syllable.key for syllable in placed.plan.sentence.syllables)
    return [(syllable.key, seen[syllable.key]) for syllable in placed.plan.sentence.syllables]


def _require_same_text(sent: SentPlan, first: _Speech) -> None:
    """Or else the old text's readings and contours would be taken for edits of the new one."""
    own = [
        (said.planned.syllable.span, said.planned.syllable.hanzi) for said in first.said.values()
    ]
    spoken = "".join(placed.plan.sentence.spoken for placed in first.timeline)
    if [(s.span, s.hanzi) for s in sent.syllables] != own or sent.spoken not in ("", spoken):
        advice = "the syllables are not this text's; keep them all, or fetch a new plan"
        raise Refusal(advice, "plan_mismatch", param="syllables")


def _refusal(index: int, field: str, advice: object) -> Refusal:
    param = f"syllables.{index}.{field}"
    return Refusal(f"{param}: {advice}", "invalid_value", param=param)


def _edited(
    sent: SentPlan, first: _Speech, now: _Speech, changes_in: Callable[[_Row], _Changes]
) -> Project:
    """The project of `now` with more edits. One made in a repeated line holds in every repeat."""
    edits = {edit.key: edit for edit in now.engine.project.edits}
    for i, (wish, (key, was)) in enumerate(zip(sent.syllables, first.said.items(), strict=True)):
        own, row = (
            was.planned.syllable,
            _Row(i, wish, was.planned, now.said.get(key, was), now.engine),
        )
        for field, name, value in changes_in(row):
            try:
                edit = edits.get(own.key, Edit(own.span, own.part))
                edits[own.key] = edit.changed(**{name: value})
            except InputError as error:
                raise _refusal(i, field, error) from error
    return now.engine.project.with_edits(edits.values())


def _reading_changes(row: _Row) -> _Changes:
    wish, was = row.wish, row.was.syllable
    if wish.lexical != was.lexical:
        yield "lexical", "lexical", wish.lexical
    elif wish.pinyin != was.pinyin:
        raise _refusal(row.number, "pinyin", "it follows from lexical; change that instead")
    elif wish.phones is not None and tuple(wish.phones) != was.phones:
        advice = "they follow from the text and settings.english; fetch a new plan"
        raise _refusal(row.number, "phones", advice)
    if wish.break_level != was.break_level:
        if Break.SENTENCE in (wish.break_level, was.break_level):
            advice = "a sentence ends where the text says; change the text"
            raise _refusal(row.number, "break", advice)
        yield "break", "break_level", wish.break_level


def _sound_changes(row: _Row) -> _Changes:
    _, wish, was, (now, sentence), engine = row
    if np.abs(np.subtract(wish.f0, was.f0_hz)).max() > _SAME_HZ:
        yield "f0", "contour_semitones", engine.semitones_of(sentence, wish.f0)
    if abs(wish.end - wish.start - (was.end_s - was.start_s)) > _SAME_S:
        yield "end", "length_scale", round((wish.end - wish.start) / (now.end_s - now.start_s), 6)
    if abs(wish.loudness - was.loudness_db) > _SAME_DB:
        yield "loudness", "loudness_db", round(wish.loudness - round(now.loudness_db, 2), 2)


def _gaps_s(sent: SentPlan, first: _Speech) -> dict[_Key, float]:
    """The silence that is asked for before each syllable that was moved."""
    gaps_s, wished_end_s, old_end_s = {}, 0.0, 0.0
    for i, (wish, (key, (was, _))) in enumerate(
        zip(sent.syllables, first.said.items(), strict=True)
    ):
        gap_s, old_gap_s = wish.start - wished_end_s, was.start_s - old_end_s
        # A syllable that was left alone just follows a longer one before it.
        if min(abs(wish.start - was.start_s), abs(gap_s - old_gap_s)) > _SAME_S:
            if gap_s < -_SAME_S:
                raise _refusal(i, "start", "it is before the end of the syllable before")
            gaps_s[key] = max(gap_s, 0)
        wished_end_s, old_end_s = wish.end, was.end_s
    return gaps_s


def _with_gaps(timeline: Sequence[Placed], gaps_s: dict[_Key, float]) -> Iterator[Placed]:
    """With the given silence before some syllables, to a hundredth of a second."""
    seen = Counter[SyllableKey]()
    wished_s = [[gaps_s.get(key) for key in _keys(placed, seen)] for placed in timeline]
    silent_s = 0.0  # since the last syllable of the sentences that are done
    for number, placed in enumerate(timeline):
        plan, moved, delay_s, end_s = placed.plan, [], 0.0, -silent_s
        for planned, gap_s in zip(plan.syllables, wished_s[number], strict=True):
            if gap_s is not None:
                delay_s += _hundredths(max(gap_s + end_s - planned.start_s, -planned.start_s))
            moved.append(planned.delayed(delay_s))
            end_s = planned.end_s
        tail_s, cut_s = plan.duration_s - end_s, 0.0
        # A sentence's pause is at its end, so that is where the next one's gap is shortened.
        for gap_s in wished_s[number + 1][:1] if number + 1 < len(timeline) else ():
            if gap_s is not None:
                excess_s = tail_s + timeline[number + 1].plan.syllables[0].start_s - gap_s
                cut_s = _hundredths(max(min(excess_s, tail_s, plan.duration_s), 0))
        silent_s = tail_s - cut_s
        duration_s = round(plan.duration_s + delay_s - cut_s, 2)
        yield replace(placed, plan=replace(plan, syllables=tuple(moved), duration_s=duration_s))


def _hundredths(time_s: float) -> float:
    """Towards zero, so that no syllable is moved into another."""
    return int(round(100 * time_s, 4)) / 100
