"""The state sequences that are set by rule instead of being searched for."""

from collections.abc import Sequence

from textproc.sentence import Break, TextSyllable


def spread_states(length: int, states: int) -> list[int]:
    """The states of a clause too short to visit them all: even steps that end in the last."""
    if length == 1:
        return [states - 1]
    return [int(i * (states - 1) / (length - 1) + 0.5) for i in range(length)]


def thirds_states(length: int) -> list[int]:
    return [3 * i // length for i in range(length)]


def mode_b_states(clause: Sequence[TextSyllable]) -> list[int]:
    """Each syllable's state in Mode-B, by the four rules of section 3.4."""
    states: list[int] = []
    for end, last in enumerate(clause, 1):
        if last.break_level < Break.BREATH and end < len(clause):
            continue
        group, is_first = clause[len(states) : end], not states
        length = len(group)
        found = thirds_states(length) if is_first else [1 + 2 * i // length for i in range(length)]
        for i in range(1, length):
            if group[i].word_length == 2 and group[i].word_position == 1:
                found[i] = found[i - 1]
        found[-1] = max(found[-1], 1 if is_first else 2)
        states += found
    return states
