"""Planning a long text in a second process, so that it does not hold up the rendering threads.

Reading and planning are Python, and so keep the interpreter's lock. The two processes share
nothing large: one holds jieba and pypinyin, and the other the voices.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from resources.messages import Message
from resources.system.process import CHILD_VARIABLE, own_command, usable_cores
from textproc.sentence import Sentence, Span
from tts_app.speech.engine import Engine
from tts_app.speech.timeline import Placed, require_speech

PLANNER_FLAG = "--planner"  # private: what passes through the pipes may change
LEAST_CHARACTERS = 1000  # a shorter text is done before a process has started
_BLOCK_SENTENCES = 16
_PIPE_BYTES = 1 << 20
_Item = TypeVar("_Item")
_Items = Generator[Placed | None]  # None ends the check for speech, and then each span


@contextmanager
def timelines(
    engine: Engine, spans: Sequence[Span | None], whole: Span | None
) -> Iterator[Iterator[Iterator[Placed]]]:
    """`engine.timeline` of each span. Each must be finished before the next is begun.

    The spans lie in `whole`, which is refused first if it has nothing to say.
    """
    start, end = whole or (0, len(engine.project.text))
    is_worthwhile = end - start >= LEAST_CHARACTERS and usable_cores() > 1 and _can_start()
    plan = _planned_elsewhere if is_worthwhile else _planned
    with closing(plan(engine, spans, whole)) as items:
        next(items)
        yield (iter(items.__next__, None) for _ in spans)


@contextmanager
def fast_timeline(engine: Engine, span: Span | None) -> Iterator[Iterator[Placed]]:
    """`engine.timeline(span)`, for work that waits for all of it."""
    with timelines(engine, [span], span) as planned:
        yield next(planned)


def run_planner() -> None:
    """The second process. Any failure just ends it, and is met again in the first."""
    project, dictionary, traits, *wanted = pickle.load(sys.stdin.buffer)
    warnings: list[Message] = []
    for block in _blocks(
        _planned(_BlockReader(project, dictionary, warnings.append, traits), *wanted)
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


def _planned(engine: Engine, spans: Sequence[Span | None], whole: Span | None) -> _Items:
    require_speech(engine.timeline(whole))
    yield None
    for span in spans:
        yield from engine.timeline(span)
        yield None


def _planned_elsewhere(engine: Engine, spans: Sequence[Span | None], whole: Span | None) -> _Items:
    received = 0
    with suppress(OSError, EOFError, pickle.UnpicklingError), _planner() as planner:
        assert planner.stdin and planner.stdout
        pickle.dump((engine.project, engine.dictionary, engine.traits, spans, whole), planner.stdin)
        planner.stdin.close()
        while True:
            warnings, block = pickle.load(planner.stdout)
            for warning in warnings:
                engine.warn(warning)
            yield from block
            received += len(block)
    yield from islice(_planned(engine, spans, whole), received, None)


def _can_start() -> bool:
    """A program that embeds Python may name itself as the interpreter, and must not be run."""
    return Path(sys.executable or "").name.lower().startswith(("python", "yiyang"))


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
