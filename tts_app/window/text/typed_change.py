"""What was typed, told from the text before and after."""


def difference(old: str, new: str, caret: int) -> tuple[int, int, str]:
    """The (start, end, text) that turns `old` into `new`.

    Typing 好 beside another 好 has two answers. The caret, which ends up after the change, decides.
    """
    after_caret = len(new) - caret
    if after_caret <= len(old) and old.endswith(new[caret:]):
        start = _shared_start(old[: len(old) - after_caret], new[:caret])
    else:
        start = _shared_start(old, new)
    kept_end = _shared_start(old[start:][::-1], new[start:][::-1])
    return start, len(old) - kept_end, new[start : len(new) - kept_end]


def _shared_start(first: str, second: str) -> int:
    """The length of the common prefix. Bisecting slices is far faster than a loop."""
    low, high = 0, min(len(first), len(second))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if first[low:middle] == second[low:middle] else (low, middle - 1)
    return low
