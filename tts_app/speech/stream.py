"""A timeline as sound, in chunks that know their syllables."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain
from typing import NamedTuple

from prosody.plan import PlannedSyllable
from synthesis.renderers import silence
from synthesis.voice import SAMPLE_RATE_HZ, Samples
from tts_app.speech.timeline import Placed

Render = Callable[[Placed], Iterable[Samples]]


class Chunk(NamedTuple):
    """A pause, or speech up to the next pause at most. It lies in one sentence or just before."""

    samples: Samples
    start_sample: int
    placed: Placed

    def syllables(self) -> list[PlannedSyllable]:
        """Those that start in this chunk, with times from the start of the stream."""
        return [
            planned
            for planned in self.placed.syllables()
            if 0 <= round(planned.start_s * SAMPLE_RATE_HZ) - self.start_sample < len(self.samples)
        ]


def chunks(timeline: Iterable[Placed], render: Render, threads: int = 1) -> Iterator[Chunk]:
    """With one thread, each chunk is made when it is asked for. More work a few sentences ahead."""
    rendered = (
        ((placed, render(placed)) for placed in timeline)
        if threads == 1
        else _rendered_ahead(timeline, render, threads)
    )
    done = 0
    for placed, audio in rendered:
        for samples in chain(silence(placed.start_sample - done), audio):
            yield Chunk(samples, done, placed)
            done += len(samples)


def _rendered_ahead(
    timeline: Iterable[Placed], render: Render, threads: int
) -> Iterator[tuple[Placed, list[Samples]]]:
    def whole(placed: Placed) -> tuple[Placed, list[Samples]]:
        return placed, list(render(placed))

    waiting: deque[Future[tuple[Placed, list[Samples]]]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        for placed in timeline:
            waiting.append(pool.submit(whole, placed))
            if len(waiting) > 3 * threads:
                yield waiting.popleft().result()
        yield from (each.result() for each in waiting)


def samples_of(stream: Iterable[Chunk]) -> Iterator[Samples]:
    return (chunk.samples for chunk in stream)
