"""Requests share a few threads, a small step each in turn.

So a short text never waits for a long one, and a request that is cancelled takes no further step.
"""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from resources.system.process import usable_cores

Item = TypeVar("Item")
# Two at least, so that a new request need not wait for the last step of one that has gone.
_THREADS = ThreadPoolExecutor(min(max(usable_cores(), 2), 4), "speech")


async def in_turn(step: Callable[[], Item]) -> Item:
    return await asyncio.get_running_loop().run_in_executor(_THREADS, step)


async def in_turns(items: Iterator[Item]) -> AsyncIterator[Item]:
    while (item := await in_turn(lambda: next(items, None))) is not None:
        yield item
