"""The same work on many recordings, on every core."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from resources.progress import Progress
from resources.system.process import usable_cores

_MAX_WORKERS = 8

Item = TypeVar("Item")
Result = TypeVar("Result")


def each(
    work: Callable[[Item], Result], items: Sequence[Item], stage: str, progress: Progress
) -> list[Result]:
    """`work(item)` for each item, in order. Threads suffice, since pyworld releases the GIL."""
    pool = ThreadPoolExecutor(min(usable_cores(), _MAX_WORKERS))
    try:
        results = []
        for result in pool.map(work, items):
            results.append(result)
            progress(stage, len(results), len(items))
        return results
    finally:
        pool.shutdown(cancel_futures=True)
