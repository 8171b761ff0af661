"""A second process that plans a long text. With hnm, it also renders whenever it is ahead.

Threads could do neither well. Reading and planning keep the interpreter's lock, and hnm takes it
back between many short numpy steps. Only the second process holds jieba and pypinyin.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from resources.messages import Message
from resources.system.blas_threads import without_blas_threads
from resources.system.process import CHILD_VARIABLE, PLANNER_FLAG, own_command, usable_cores
from textproc.sentence import Sentence, Span
from tts_app.speech.engine import Engine
from tts_app.speech.timeline import Placed, require_speech

LEAST_CHARACTERS = 1000  # a shorter text is done before a process has started
_BLOCK_SENTENCES = 16  # are read together
_BLOCK_S = 30.0  # of speech is sent together, which bounds the memory that its samples take
_PIPE_BYTES = 1 << 14  # less than a block's plans, or waiting blocks would seem to be taken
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
    with without_blas_threads(), timelines(engine, [span], span) as planned:
        yield next(planned)


def run_planner() -> None:
    """The second process. Any failure just ends it, and is met again in the first."""
    project, dictionary, traits, *wanted = pickle.load(sys.stdin.buffer)
    warnings: list[Message] = []
    engine = _BlockReader(project, dictionary, warnings.append, traits)
    with ThreadPoolExecutor(1) as sender:
        sending = sender.submit(_send, b"")
        for block in _blocks(_planned(engine, *wanted), _seconds_of, _BLOCK_S):
            # While the last block waits in the pipe, the first process is behind and needs help.
            if not engine.gains_from_threads:
                block = [item if sending.done() else _rendered(engine, item) for item in block]
            sending.result()
            sending = sender.submit(_send, pickle.dumps((warnings, block), protocol=5))
            warnings.clear()


def _send(data: bytes) -> None:
    sys.stdout.buffer.write(data)
    sys.stdout.flush()


def _rendered(engine: Engine, placed: Placed | None) -> Placed | None:
    if placed is None or placed.plan.duration_s > _BLOCK_S:  # long pauses would fill the memory
        return placed
    return replace(placed, rendered=tuple(engine.render(placed.plan)))


def _seconds_of(placed: Placed | None) -> float:
    return placed.plan.duration_s if placed else 0.0


class _BlockReader(Engine):
    def sentences(self, start: int = 0) -> Iterator[Sentence]:
        blocks = _blocks(super().sentences(start), lambda _: 1, _BLOCK_SENTENCES)
        return chain.from_iterable(blocks)


def _blocks(
    items: Iterator[_Item], size_of: Callable[[_Item], float], full_size: float
) -> Iterator[list[_Item]]:
    """One kind of work at a time stays in the processor's caches. The first blocks are short."""
    block, size, enough = [], 0.0, full_size / 16
    for item in items:
        block.append(item)
        size += size_of(item)
        if size >= enough:
            yield block
            block, size, enough = [], 0.0, min(2 * enough, full_size)
    yield block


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
        own_command(PLANNER_FLAG),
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
