"""Digits as Chinese numerals."""

_DIGITS = "零一二三四五六七八九"
MAX_CARDINAL_DIGITS = 16


def digit_by_digit(digits: str) -> str:
    return "".join(_DIGITS[int(digit)] for digit in digits)


def cardinal(digits: str) -> str:
    """ "10020" as 一万零二十."""
    if len(digits) > MAX_CARDINAL_DIGITS or digits.startswith("0"):
        return digit_by_digit(digits)
    words = _positive(int(digits))
    return words[1:] if words.startswith("一十") else words


def _positive(value: int) -> str:
    for size, unit in ((10**8, "亿"), (10**4, "万"), (1000, "千"), (100, "百"), (10, "十")):
        if value >= size:
            count, rest = divmod(value, size)
            gap = "零" if rest < size // 10 else ""
            return _positive(count) + unit + (gap + _positive(rest) if rest else "")
    return _DIGITS[value]
