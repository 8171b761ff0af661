"""Zhuyin in running text."""

import re
from collections.abc import Iterator, Sequence

from textproc.tokens import Origin, Token, merged, symbols_of
from textproc.typed_zhuyin import ZHUYIN, zhuyin_syllables

_RUN = re.compile(ZHUYIN)


def with_zhuyin(tokens: Sequence[Token]) -> Iterator[Token]:
    done = 0
    for run in _RUN.finditer(symbols_of(tokens)):
        yield from tokens[done : run.start()]
        done = run.start()
        for end, reading in zhuyin_syllables(run[0]):
            yield merged(tokens[done : run.start() + end], Origin.EXACT, (reading,))
            done = run.start() + end
    yield from tokens[done:]
