"""Train the letter-to-sound model on CMUdict, and score it on words that it has not seen.

A hash deals the words into twenty parts. One is for design choices, one only for the reported
figure, and the model learns from the rest. Nothing is random.
"""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from resources.archive import save_archive
from text_data.english import cmudict_entries
from textproc.english.letter_to_sound import (
    BITS,
    EDGE,
    KIND,
    ORDER,
    VERSION,
    Ints,
    LetterToSound,
)
from textproc.english.phones import PHONES, Phones, bare

TEST_PART, DESIGN_PART = 0, 1
_ALIGNMENT_ROUNDS = 8
_COST_STEP = 0.125  # stored costs count these, in minus the natural logarithm of a probability
_LEAST_GAIN = 1.5  # an n-gram is kept if it adds this much to the log-likelihood of the words
_PHONE_NUMBERS = {phone: number for number, phone in enumerate(PHONES, 1)}
_RADIX = len(PHONES) + 1

Floats = NDArray[np.float64]
Entries = Mapping[str, Phones]


class _Level(NamedTuple):
    """The n-grams of one length, in the order of their keys."""

    keys: Ints
    chances: Floats
    gains: Floats
    lower_chances: Floats  # of the same graphone after a history that is one shorter


def build_letter_to_sound(path: Path) -> None:
    parts = dealt_entries()
    training = {word: p for part in parts[DESIGN_PART + 1 :] for word, p in part.items()}
    save_model(path, list(aligned(training)))
    model = LetterToSound(path)
    for name, part in (("design", DESIGN_PART), ("test", TEST_PART)):
        print(f"{name}: {score(model, parts[part])}")


def dealt_entries() -> list[dict[str, Phones]]:
    parts: list[dict[str, Phones]] = [{} for _ in range(20)]
    for word, phones in cmudict_entries():
        if word.isalpha():
            parts[zlib.crc32(word.encode()) % len(parts)][word] = phones
    return parts


def score(model: LetterToSound, entries: Entries) -> str:
    pairs = [(model.phones(word), phones) for word, phones in entries.items()]
    right = np.mean([list(map(bare, said)) == list(map(bare, phones)) for said, phones in pairs])
    stressed = np.mean([said == phones for said, phones in pairs])
    return f"of {len(pairs):,} words, {right:.1%} are right, and {stressed:.1%} with their stress"


def aligned(entries: Entries) -> Iterator[list[str]]:
    """Each word's graphones, from last to first, by expectation maximisation."""
    by_shape = defaultdict(list)
    for word, phones in entries.items():
        if len(phones) <= 2 * len(word) and "".join(phones).count("1") == 1:
            by_shape[len(word), len(phones)].append(word)
    batches = [(words, _steps(words, entries)) for words in by_shape.values()]
    chances = np.full(128 * _RADIX**2, 0.01)
    chances[np.arange(len(chances)) % _RADIX**2 >= _RADIX] = 0.001  # two phones are rare
    for _ in range(_ALIGNMENT_ROUNDS):
        counts = sum((_expected_counts(steps, chances) for _, steps in batches), 1e-9 * chances)
        chances = counts / counts.sum()
    for words, steps in batches:
        for word, sizes in zip(words, _best_sizes(steps, chances).T, strict=True):
            ends = np.cumsum(sizes).tolist()
            pieces = zip(word, [0, *ends], ends, strict=False)
            yield [" ".join([letter, *entries[word][a:b]]) for letter, a, b in pieces][::-1]


def _steps(words: list[str], entries: Entries) -> list[Ints]:
    """For 0, 1 and 2 phones: a number for each graphone, by letter, first phone and word."""
    letters = np.array([list(word.encode()) for word in words]).T[:, None] * _RADIX**2
    phones = np.array([[_PHONE_NUMBERS[bare(p)] for p in entries[word]] for word in words]).T
    nothing = np.zeros((len(phones) + 1, 1), np.int64)
    return [letters + nothing, letters + phones, letters + phones[:-1] * _RADIX + phones[1:]]


def _forward(weights: list[Floats]) -> Floats:
    letters, places, words = weights[0].shape
    sums = np.zeros((letters + 1, places, words))
    sums[0, 0] = 1
    for letter in range(letters):
        for size, weight in enumerate(weights):
            sums[letter + 1, size:] += sums[letter, : places - size] * weight[letter]
    return sums


def _expected_counts(steps: list[Ints], chances: Floats) -> Floats:
    weights = [chances[step] for step in steps]
    before = _forward(weights)
    after = _forward([weight[::-1, ::-1] for weight in weights])[::-1, ::-1] / before[-1, -1]
    counts = np.zeros(len(chances))
    for size, (step, weight) in enumerate(zip(steps, weights, strict=True)):
        shares = before[:-1, : step.shape[1]] * weight * after[1:, size:]
        counts += np.bincount(step.ravel(), shares.ravel(), len(chances))
    return counts


def _best_sizes(steps: list[Ints], chances: Floats) -> Ints:
    """The number of phones of each letter of each word, in the likeliest alignment."""
    letters, places, words = steps[0].shape
    best = np.full((places, words), -np.inf)
    best[0] = 0
    choices = []
    for letter in range(letters):
        scores = np.full((len(steps), places, words), -np.inf)
        for size, step in enumerate(steps):
            # Whole numbers add up exactly, so the two letters of "ll" always tie the same way.
            scores[size, size:] = (
                best[: places - size] + (100 * np.log(chances[step[letter]])).round()
            )
        best = scores.max(0)
        choices.append(scores.argmax(0))
    place, sizes = np.full(words, places - 1), []
    for choice in reversed(choices):
        sizes.append(choice[place, np.arange(words)])
        place -= sizes[-1]
    return np.array(sizes[::-1])


def save_model(path: Path, words: list[list[str]]) -> None:
    counts = Counter(graphone for word in words for graphone in word)
    graphones = sorted(graphone for graphone, _ in counts.most_common(2**BITS - EDGE - 1))
    numbers = {graphone: number for number, graphone in enumerate(graphones, EDGE + 1)}
    rows = [[numbers[g] for g in word] for word in words if all(g in numbers for g in word)]
    levels = _pruned(_kneser_ney(rows))
    children, backoffs = [], []
    for level, longer in pairwise(levels):
        parents, size = level.keys.searchsorted(longer.keys >> BITS), len(level.keys)
        children.append(np.bincount(parents, minlength=size))
        left = 1 - np.bincount(parents, longer.chances, size)
        backoffs.append(left / (1 - np.bincount(parents, longer.lower_chances, size)))
    backoffs.append(np.ones(len(levels[-1].keys)))
    arrays = {
        "lasts": np.concatenate([level.keys % 2**BITS for level in levels]).astype(np.uint16),
        "children": np.concatenate(children).astype(np.uint16),
        "costs": _costs(np.concatenate([level.chances for level in levels])),
        "backoffs": _costs(np.concatenate(backoffs)),
    }
    save_archive(path, KIND, VERSION, {"graphones": graphones}, arrays)


def _costs(chances: Floats) -> NDArray[np.int8]:
    costs: Floats = (-np.log(chances) / _COST_STEP).round()
    return costs.clip(-128, 127).astype(np.int8)


def _kneser_ney(rows: list[list[int]]) -> list[_Level]:
    """Every n-gram's probability, by interpolated Kneser-Ney smoothing with three discounts."""
    longest = []
    for row in rows:
        key = EDGE
        for number in (*row, EDGE):
            key = key % 2 ** (BITS * (ORDER - 1)) << BITS | number
            longest.append(key)
    seen = np.array(longest)
    levels: list[_Level] = []
    for length in range(1, ORDER + 1):
        long_enough = seen[seen >> BITS * (length - 1) > 0]
        keys, times = np.unique(long_enough & 2 ** (BITS * length) - 1, return_counts=True)
        counts = times
        if length < ORDER:
            # A shorter n-gram counts the graphones that it follows, unless it opens the word.
            longer = np.unique(seen & 2 ** (BITS * (length + 1)) - 1)
            endings = longer[longer >> BITS * length > 0] % 2 ** (BITS * length)
            followed = np.bincount(keys.searchsorted(endings), minlength=len(keys))
            counts = np.where(followed > 0, followed, times)
        _, contexts = np.unique(keys >> BITS, return_inverse=True)
        totals = np.bincount(contexts, counts)[contexts]
        if levels:
            shorter = levels[-1]
            lower = shorter.chances[shorter.keys.searchsorted(keys % 2 ** (BITS * (length - 1)))]
            discounts = _discounts(counts)
        else:
            lower, discounts = np.zeros(len(keys)), np.zeros(len(keys))
        shared = np.bincount(contexts, discounts)[contexts] * lower
        chances = (counts - discounts + shared) / totals
        gains = times * np.log(chances * totals / shared) if levels else np.full(len(keys), np.inf)
        levels.append(_Level(keys, chances, gains, lower))
    return levels


def _discounts(counts: Ints) -> Floats:
    """Chen and Goodman's estimates, for n-grams that are counted once, twice, and more often."""
    tallies, sizes = np.bincount(counts)[1:5], np.arange(1, 4)
    ratio = tallies[0] / (tallies[0] + 2 * tallies[1])
    by_count: Floats = sizes - (sizes + 1) * ratio * tallies[1:] / tallies[:-1]
    return by_count[np.minimum(counts, 3) - 1]


def _pruned(levels: list[_Level]) -> list[_Level]:
    """The n-grams that gain enough, and those that they begin or end with."""
    kept: list[_Level] = []
    needed = np.zeros(0, np.int64)
    for length, level in reversed(list(enumerate(levels))):
        is_kept = (level.gains > _LEAST_GAIN) | np.isin(level.keys, needed)
        kept.append(_Level(*(column[is_kept] for column in level)))
        needed = np.concatenate([kept[-1].keys >> BITS, kept[-1].keys % 2 ** (BITS * length)])
    return kept[::-1]
