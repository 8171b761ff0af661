"""How long work reports on itself."""

from collections.abc import Callable

# Called with (stage, steps done, steps in all). It may raise to cancel the work.
Progress = Callable[[str, int, int], None]


def no_progress(stage: str, done: int, total: int) -> None:
    """Report nothing."""
