"""Planning a long text in a second process, so that it does not hold up the rendering threads.

Reading and planning are Python, and so keep the interpreter's lock. The two processes share
nothing large: one holds jieba and pypinyin, and the other the voices.
"""

import copyreg
import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import fields
from itertools import islice
from operator import attrgetter
from typing import Any

from prosody.plan import Choice, PlannedSyllable
from resources.process import CHILD_VARIABLE, own_command, usable_cores
from textproc.sentence import Span, TextSyllable
from tts_app.speech.engine import Engine, require_speech
from tts_app.speech.timeline import Placed

PLANNER_FLAG = "--planner"  # private: what passes through the pipes may change
LEAST_CHARACTERS = 1000  # a shorter text is done before a process has started
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # each full one walks all of pypinyin's tables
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

    def send(item: Placed | str | None) -> None:
        pickle.dump(item, sys.stdout.buffer)
        sys.stdout.flush()

    for kind in (PlannedSyllable, TextSyllable, Choice):
        copyreg.pickle(kind, _reducer(kind))
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    project, dictionary, traits, spans = pickle.load(sys.stdin.buffer)
    for item in _planned(Engine(project, dictionary, send, traits), spans):
        send(item)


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
            item = pickle.load(planner.stdout)
            if isinstance(item, str):
                engine.warn(item)
            else:
                received += 1
                yield item
    yield from islice(_planned(engine, spans), received, None)


@contextmanager
def _planner() -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(
        own_command("plan", PLANNER_FLAG),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={name: value for name, value in os.environ.items() if name != CHILD_VARIABLE},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as process:
        try:
            yield process
        finally:
            process.kill()
