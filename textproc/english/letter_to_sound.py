"""The phones of a word that no list has, by an n-gram model of graphones.

A graphone is a letter with the phones that it stands for: none, one or two. Words are read from
their last letter to their first, as endings decide the stress.
"""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from resources.archive import load_archive
from textproc.english.phones import Phones
from textproc.lexicon.word_lists import TEXT_DATA

KIND, VERSION = "letter-to-sound", 1
ORDER = 7
# An n-gram's key has this many bits for each graphone's number, with the latest lowest.
BITS = 9
EDGE = 1  # the number of a word's start and end; graphones follow it
_BEAM = 16

Ints = NDArray[np.int64]


class LetterToSound:
    def __init__(self, path: Path) -> None:
        archive = load_archive(path, KIND, VERSION)
        graphones = [line.split() for line in ["#", "#", *archive.meta["graphones"]]]
        self._letters = np.array([letter for letter, *_ in graphones])
        self._phones = [phones for _, *phones in graphones]
        self._primaries = np.array(["".join(phones).count("1") for phones in self._phones])
        self._costs, self._backoffs = archive.arrays["costs"], archive.arrays["backoffs"]
        # The file is a tree: each n-gram has its last graphone and its number of children.
        self._keys = archive.arrays["lasts"].astype(np.int64)
        children = archive.arrays["children"]
        start, end = 0, len(graphones) - EDGE
        while end < len(self._keys):
            parents = np.repeat(self._keys[start:end] << BITS, children[start:end])
            start, end = end, end + len(parents)
            self._keys[start:end] += parents

    def phones(self, word: str) -> Phones:
        """The likeliest phones with one primary stress for letters a to z, or () if none have."""
        histories, costs, primaries = np.array([EDGE]), np.zeros(1), np.zeros(1, np.int64)
        paths: list[tuple[int, ...]] = [()]
        for letter in reversed(word):
            choices = np.flatnonzero(self._letters == letter)
            totals = costs[:, None] + self._next_costs(histories, choices)
            counts = primaries[:, None] + self._primaries[choices]
            # Paths with and without their primary stress are kept apart, so that both survive.
            kept = np.concatenate([_cheapest(totals, counts == count) for count in (0, 1)])
            rows, columns = np.divmod(kept, len(choices))
            histories = _latest(histories[rows] << BITS | choices[columns], ORDER - 1)
            costs, primaries = totals[rows, columns], counts[rows, columns]
            paths = [(choices[c], *paths[r]) for r, c in zip(rows, columns, strict=True)]
        costs = costs + self._next_costs(histories, np.array([EDGE]))[:, 0]
        best = _cheapest(costs, primaries == 1)[:1]
        return tuple(phone for i in best for number in paths[i] for phone in self._phones[number])

    def _next_costs(self, histories: Ints, choices: Ints) -> NDArray[np.float64]:
        """The cost of each choice after each history, by the longest n-gram that is stored."""
        costs = np.tile(self._costs[choices - EDGE].astype(float), (len(histories), 1))
        for length in range(1, ORDER):
            contexts = _latest(histories, length)
            places, is_stored = self._find(contexts)
            rows = np.flatnonzero(is_stored & (contexts >> BITS * (length - 1) > 0))
            backed_off = costs[rows] + self._backoffs[places[rows], None]
            places, is_stored = self._find(contexts[rows, None] << BITS | choices)
            costs[rows] = np.where(is_stored, self._costs[places], backed_off)
        return costs

    def _find(self, keys: Ints) -> tuple[Ints, NDArray[np.bool_]]:
        places = np.minimum(self._keys.searchsorted(keys), len(self._keys) - 1)
        return places, self._keys[places] == keys


def _latest(keys: Ints, count: int) -> Ints:
    return keys & (1 << BITS * count) - 1


def _cheapest(costs: NDArray[np.float64], is_allowed: NDArray[np.bool_]) -> Ints:
    allowed = np.flatnonzero(is_allowed)
    return allowed[costs.ravel()[allowed].argsort(kind="stable")[:_BEAM]]


@cache
def letter_to_sound() -> LetterToSound:
    return LetterToSound(TEXT_DATA / "letter_to_sound.npz")
