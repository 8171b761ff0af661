"""Where rules apply in a text, and the drafts of its sentences as they leave them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from resources.messages import Message
from textproc.directions import said_instead
from textproc.markup.draft import Draft
from textproc.sentence import Span
from textproc.typed_pinyin import parse_pinyin
from textproc.user_rules.rule import MAX_SAID_CHARACTERS, TextRule, compiled

TIME_LIMIT_S = 1.0  # for each rule in each chapter, and as much again for each million characters


class Replacement(NamedTuple):
    span: Span
    said: str
    rule: TextRule


class Replacements(NamedTuple):
    found: list[Replacement]  # in order, with no overlap
    stopped: tuple[TextRule, ...]  # those that ran too long, and have done nothing


@lru_cache(maxsize=4)
def replacements_in(text: str, rules: tuple[TextRule, ...]) -> Replacements:
    """Every rule sees the text as written. Of two matches the wider wins, or else the earlier."""
    found: list[Replacement] = []
    stopped = []
    for rule in rules:
        try:
            found = _merged(found, list(_matches(text, rule)))
        except (TimeoutError, MemoryError):
            stopped.append(rule)
    return Replacements(found, tuple(stopped))


def _matches(text: str, rule: TextRule) -> Iterator[Replacement]:
    limit_s = TIME_LIMIT_S * (1 + len(text) / 1e6)
    for match in compiled(rule.pattern).finditer(text, concurrent=True, timeout=limit_s):
        if match[0]:
            said = rule.words_for(match)[: 2 * len(match[0]) + MAX_SAID_CHARACTERS]
            yield Replacement(match.span(), said, rule)


def _merged(earlier: list[Replacement], later: list[Replacement]) -> list[Replacement]:
    merged: list[Replacement] = []
    done = 0
    for new in later:
        start, end = new.span
        first = bisect_right(earlier, start, key=lambda old: old.span[1])
        last = bisect_left(earlier, end, key=lambda old: old.span[0])
        met = [old.span for old in earlier[first:last]]
        if not met or (start <= met[0][0] and met[-1][1] <= end and met != [new.span]):
            merged += [*earlier[done:first], new]
            done = last
    return merged + earlier[done:]


def with_rules(
    drafts: Iterable[Draft], text: str, rules: Sequence[TextRule], chapters: Sequence[Span]
) -> Iterator[Draft]:
    """A chapter is searched only when it is reached, so a book starts at once."""
    rules, done = tuple(rule for rule in rules if rule.is_on), 0
    waiting: list[Replacement] = []
    for draft in drafts:
        left, right = draft.span
        while done < right:
            start, done = next((c for c in chapters if c[1] > max(left, done)), (done, len(text)))
            found, stopped = replacements_in(text[start:done], rules)
            rules = tuple(rule for rule in rules if rule not in stopped)
            notes = (Message("rule_too_slow", name=rule.name) for rule in stopped)
            draft = draft._replace(notes=(*draft.notes, *notes))
            waiting = [old for old in waiting if old.span[1] > left]
            waiting += [r._replace(span=(r.span[0] + start, r.span[1] + start)) for r in found]
        first = bisect_right(waiting, left, key=lambda each: each.span[1])
        last = bisect_left(waiting, right, key=lambda each: each.span[0])
        for span, said in (part for each in waiting[first:last] for part in _parts(text, each)):
            display = draft.display if said else draft.display.replacing([(span, "")])
            draft = draft._replace(tokens=said_instead(draft, span, said), display=display)
        yield draft


def _parts(text: str, replacement: Replacement) -> Iterator[tuple[Span, str]]:
    """Only what differs, so that the characters that stay keep their own spans and edits."""
    (start, end), said, _ = replacement
    if not said or end - start > 5 * MAX_SAID_CHARACTERS or parse_pinyin(said):
        yield (start, end), said
        return
    written = text[start:end]
    pieces = [[character] for character in written]  # what each character is said as
    for kind, a, b, c, d in SequenceMatcher(None, written, said, autojunk=False).get_opcodes():
        if kind == "insert":
            pieces[max(a - 1, 0)].insert(1 if a else 0, said[c:d])
        elif kind != "equal":
            is_paired = b - a == d - c and not written[a:b].isascii()
            if not is_paired:
                yield (start + a, start + b), said[c:d]
            pieces[a:b] = [[new] for new in (said[c:d] if is_paired else written[a:b])]
    for place, (old, new) in enumerate(zip(written, map("".join, pieces), strict=True), start):
        if new != old:
            yield (place, place + 1), new
