"""A plan for a client, and the timeline that the client's changes to it ask for.

The server keeps nothing between the two. It plans the text again, and what differs is an edit.
So a new reading brings its own contour, unless the contour was changed too.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from prosody.edits import Adjustment, apply
from prosody.plan import PlannedSyllable, SentencePlan
from resources.errors import require_range
from textproc.sentence import Break, Override, SyllableKey
from textproc.typed_pinyin import parse_pinyin
from tts_app.project.content import ADJUSTMENT_RANGES, Edit, Project
from tts_app.results import json_pieces
from tts_app.server.refusals import Refusal
from tts_app.server.shapes import PlanOrder, SentPlan, SentSyllable
from tts_app.server.speech_replies import within_limit
from tts_app.server.turns import in_turn, in_turns
from tts_app.speech.engine import NOTHING_TO_SAY, Engine, Warn, ignore, user_dictionary
from tts_app.speech.pacing import one_after_another
from tts_app.speech.timeline import Placed, delayed

# The JSON is rounded, so a smaller difference is no change.
_SAME_S, _SAME_HZ, _SAME_DB = 0.0005, 0.006, 0.006


async def plan_json(order: PlanOrder) -> str:
    warnings: list[str] = []
    _, timeline = await _planned(Project(order.text, order.settings.checked()), warnings.append)
    more = {"settings": order.settings.model_dump(), "warnings": warnings}
    return await in_turn(
        lambda: json.dumps(
            json.loads("".join(json_pieces(order.text, timeline))) | more, ensure_ascii=False
        )
    )


async def changed_timeline(sent: SentPlan) -> tuple[Engine, list[Placed]]:
    project = Project(sent.text, sent.settings.checked())
    engine, timeline = await _planned(project)
    first = await in_turn(lambda: _syllables(timeline))
    if [s.span for s in sent.syllables] != [planned.syllable.span for planned in first]:
        advice = "the syllables are not this text's; keep them all, or fetch a new plan"
        raise Refusal(advice, "plan_mismatch", param="syllables")
    edits = [_edit(i, *pair) for i, pair in enumerate(zip(sent.syllables, first, strict=True))]
    if (edited := project.with_edits(edits)).edits:
        engine, timeline = await _planned(edited)
    return engine, await in_turn(lambda: _reshaped(timeline, sent.syllables, first))


async def _planned(project: Project, warn: Warn = ignore) -> tuple[Engine, list[Placed]]:
    engine = await in_turn(lambda: Engine(project, user_dictionary(), warn))
    timeline = [placed async for placed in in_turns(within_limit(engine.timeline()))]
    if not any(placed.plan.syllables for placed in timeline):
        raise Refusal(NOTHING_TO_SAY, "nothing_to_say", param="text")
    return engine, timeline


def _syllables(timeline: Sequence[Placed]) -> list[PlannedSyllable]:
    return [planned for placed in timeline for planned in placed.syllables()]


def _refusal(index: int, field: str, advice: str) -> Refusal:
    param = f"syllables.{index}.{field}"
    return Refusal(f"{param}: {advice}", "invalid_value", param=param)


def _edit(index: int, sent: SentSyllable, first: PlannedSyllable) -> Edit:
    own, override = first.syllable, Override()
    if sent.lexical != own.lexical:
        if len(readings := parse_pinyin(sent.lexical[:20]) or ()) != 1:
            raise _refusal(index, "lexical", "write one syllable of pinyin, like ma3")
        override = replace(override, lexical=readings[0])
    elif sent.pinyin != own.pinyin:
        raise _refusal(index, "pinyin", "it follows from lexical; change that instead")
    if sent.break_level != own.break_level:
        if Break.SENTENCE in (sent.break_level, own.break_level):
            raise _refusal(index, "break", "a sentence ends where the text says; change the text")
        override = replace(override, break_level=Break(sent.break_level))
    return Edit(own.span, own.part, override)


def _reshaped(
    timeline: Sequence[Placed], sent: Sequence[SentSyllable], first: Sequence[PlannedSyllable]
) -> list[Placed]:
    now = {planned.syllable.key: planned for planned in _syllables(timeline)}
    adjustments: dict[SyllableKey, Adjustment] = {}
    gaps_s: dict[SyllableKey, float] = {}
    for i, (wish, was) in enumerate(zip(sent, first, strict=True)):
        key = was.syllable.key
        if (adjustment := _adjustment(i, wish, was, now.get(key, was))) != Adjustment():
            adjustments[key] = adjustment
        gap_s = wish.start - (sent[i - 1].end if i else 0)
        old_gap_s = was.start_s - (first[i - 1].end_s if i else 0)
        # A syllable that was left alone just follows a longer one before it.
        if min(abs(wish.start - was.start_s), abs(gap_s - old_gap_s)) > _SAME_S:
            if gap_s < -_SAME_S:
                raise _refusal(i, "start", "it is before the end of the syllable before")
            gaps_s[key] = max(gap_s, 0)
    plans = [apply(adjustments, placed.plan, 1.0) for placed in timeline]
    return list(within_limit(one_after_another(_with_gaps(plans, gaps_s))))


def _adjustment(
    index: int, wish: SentSyllable, was: PlannedSyllable, now: PlannedSyllable
) -> Adjustment:
    """Its contour is in semitones above 1 Hz."""
    contour, scale, louder_db = None, 1.0, 0.0
    if np.abs(np.subtract(wish.f0, was.f0_hz)).max() > _SAME_HZ:
        contour = tuple((12 * np.log2(wish.f0)).tolist())
    if abs(wish.end - wish.start - (was.end_s - was.start_s)) > _SAME_S:
        scale = round((wish.end - wish.start) / (now.end_s - now.start_s), 6)
        name = f"syllables.{index}: its length against the planned one"
        require_range(name, scale, *ADJUSTMENT_RANGES["length_scale"])
    if abs(wish.loudness - was.loudness_db) > _SAME_DB:
        louder_db = wish.loudness - now.loudness_db
        name = f"syllables.{index}: the change of its loudness"
        require_range(name, round(louder_db, 1), *ADJUSTMENT_RANGES["loudness_db"])
    return Adjustment(contour, length_scale=scale, loudness_db=louder_db)


def _with_gaps(
    plans: Sequence[SentencePlan], gaps_s: dict[SyllableKey, float]
) -> Iterator[SentencePlan]:
    """With the given silence before some syllables, to a hundredth of a second."""
    silent_s = 0.0  # since the last syllable of the plans that are done
    for number, plan in enumerate(plans):
        moved, delay_s, end_s = [], 0.0, -silent_s
        for planned in plan.syllables:
            if (gap_s := gaps_s.get(planned.syllable.key)) is not None:
                delay_s += _hundredths(max(gap_s + end_s - planned.start_s, -planned.start_s))
            moved.append(delayed(planned, delay_s))
            end_s = planned.end_s
        tail_s, cut_s = plan.duration_s - end_s, 0.0
        # A sentence's pause is at its end, so that is where the next one's gap is shortened.
        for following in plans[number + 1 : number + 2]:
            if following.syllables and following.syllables[0].syllable.key in gaps_s:
                opening = following.syllables[0]
                excess_s = tail_s + opening.start_s - gaps_s[opening.syllable.key]
                cut_s = _hundredths(max(min(excess_s, tail_s, plan.duration_s), 0))
        silent_s = tail_s - cut_s
        duration_s = round(plan.duration_s + delay_s - cut_s, 2)
        yield replace(plan, syllables=tuple(moved), duration_s=duration_s)


def _hundredths(time_s: float) -> float:
    """Towards zero, so that no syllable is moved into another."""
    return int(round(100 * time_s, 4)) / 100
