"""Planning a long text in a second process, so that it does not hold up the rendering threads.

Reading and planning are Python, and so keep the interpreter's lock. The two processes share
nothing large: one holds jieba and pypinyin, and the other the voices.
"""

import copyreg
import os
import pickle
import subprocess
import sys
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import fields
from itertools import chain, islice
from operator import attrgetter
from typing import Any, TypeVar

from prosody.plan import Choice, PlannedSyllable
from resources.system.process import CHILD_VARIABLE, own_command, usable_cores
from textproc.sentence import Sentence, Span, TextSyllable
from tts_app.speech.engine import Engine, require_speech
from tts_app.speech.timeline import Placed

PLANNER_FLAG = "--planner"  # private: what passes through the pipes may change
LEAST_CHARACTERS = 1000  # a shorter text is done before a process has started
_BLOCK_SENTENCES = 16
_PIPE_BYTES = 1 << 20
_Item = TypeVar("_Item")
_Items = Generator[Placed | None]  # None ends the check for speech, and then each span


@contextmanager
def timelines(engine: Engine, spans: Sequence[Span]) -> Iterator[Iterator[Iterator[Placed]]]:
    """The sentences that start in each span. Each timeline must be finished before the next."""
    is_worthwhile = len(engine.project.text) >= LEAST_CHARACTERS and usable_cores() > 1
    with closing((_planned_elsewhere if is_worthwhile else _planned)(engine, spans)) as items:
        next(items)
        yield (iter(items.__next__, None) for _ in spans)


def run_planner() -> None:
    """The second process. Any failure just ends it, and is met again in the first."""
    sys.modules["pkg_resources"] = None  # type: ignore[assignment]  # jieba starts faster without
    for kind in (PlannedSyllable, TextSyllable, Choice):
        copyreg.pickle(kind, _reducer(kind))
    project, dictionary, traits, spans = pickle.load(sys.stdin.buffer)
    warnings: list[str] = []
    for block in _blocks(
        _planned(_BlockReader(project, dictionary, warnings.append, traits), spans)
    ):
        pickle.dump((warnings, block), sys.stdout.buffer)
        sys.stdout.flush()
        warnings.clear()


class _BlockReader(Engine):
    def sentences(self, start: int = 0) -> Iterator[Sentence]:
        return chain.from_iterable(_blocks(super().sentences(start)))


def _blocks(items: Iterator[_Item]) -> Iterator[list[_Item]]:
    """One kind of work at a time stays in the processor's caches. The first blocks are short."""
    size = 1
    while block := list(islice(items, size)):
        yield block
        size = min(2 * size, _BLOCK_SENTENCES)


def _reducer(kind: Any) -> Any:
    """A dataclass's own way of pickling looks its fields up for every object."""
    values_of = attrgetter(*(field.name for field in fields(kind)))
    return lambda one: (kind, values_of(one))


def _planned(engine: Engine, spans: Sequence[Span]) -> _Items:
    require_speech(engine.timeline())
    yield None
    for start, end in spans:
        for placed in engine.timeline(start):
            if placed.plan.sentence.span[0] >= end:
                break
            yield placed
        yield None


def _planned_elsewhere(engine: Engine, spans: Sequence[Span]) -> _Items:
    received = 0
    with suppress(OSError, EOFError, pickle.UnpicklingError), _planner() as planner:
        assert planner.stdin and planner.stdout
        pickle.dump((engine.project, engine.dictionary, engine.traits, spans), planner.stdin)
        planner.stdin.close()
        while True:
            warnings, block = pickle.load(planner.stdout)
            for warning in warnings:
                engine.warn(warning)
            yield from block
            received += len(block)
    yield from islice(_planned(engine, spans), received, None)


@contextmanager
def _planner() -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(
        own_command("plan", PLANNER_FLAG),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        pipesize=_PIPE_BYTES,
        env={name: value for name, value in os.environ.items() if name != CHILD_VARIABLE},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as process:
        try:
            yield process
        finally:
            process.kill()
