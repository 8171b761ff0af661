"""Keeping numpy's matrix products on the thread that asks for them.

BLAS would start threads of its own for a large product, and they fight those that render sentences.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from threadpoolctl import threadpool_limits

_HELD = threading.Lock()


@contextmanager
def without_blas_threads() -> Iterator[None]:
    """The limit is the whole process's, so the program gets its own back afterwards.

    Only the first of several threads sets it. A later one would take ours for the program's own.
    """
    with ExitStack() as stack:
        if _HELD.acquire(blocking=False):
            stack.callback(_HELD.release)
            stack.enter_context(threadpool_limits(1, "blas"))
        yield
