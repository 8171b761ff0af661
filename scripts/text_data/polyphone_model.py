"""Training the polyphone model: a logistic regression for each character."""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_array
from scipy.special import log_softmax

from text_data import sources
from text_data.word_lists import all_words, save_word_list
from textproc.characters import tokenise_text
from textproc.lexicon.entries import character, listed_readings, look_up
from textproc.normalise.normaliser import normalised
from textproc.pinyin import is_pinyin
from textproc.pronounce.polyphones import Case, case_of
from textproc.pronounce.reading_choice import proposals
from textproc.pronounce.traditional import with_simplified_twins
from textproc.tokens import symbols_of
from textproc.words.segmenter import segment

_LABEL = re.compile(r"\{([a-z]+[1-5])\}")
_DECAY = 0.05
_HELD_OUT = 5  # one row in so many
_LEAST_WEIGHT = 0.08
_NEARLY_ALWAYS_USUAL = (
    "了和好要看发都没把给会大几正中少号喝更间便分那哪打与将曾吧呢啊难称提解别色片区"
)
_OWN_WEIGHT = 2.0  # the tables are of web text, and of rare readings
_PHRASE_WEIGHT = 0.1


class Example(NamedTuple):
    hanzi: str
    case: Case
    reading: str
    word: str
    weight: float = 1.0


def labelled_examples(text: str, labels: dict[int, str], source: str = "") -> Iterator[Example]:
    """An example for each label. `source` is a training feature that absorbs a source's bias."""
    tokens = with_simplified_twins(normalised(tokenise_text(text), "mandarin"))
    words, symbols = segment(tokens), symbols_of(tokens)
    for index, place, proposed, is_settled in proposals(tokens, words):
        word = words[index].text
        reading = label_for(labels.get(tokens[place].span[0], ""), word, proposed)
        if is_settled or not reading:
            continue
        case = case_of(symbols, words, index, place, proposed)
        case.features.extend([source] * bool(source))
        yield Example(symbols[place], case, reading, word)


def label_for(written: str, word: str, proposed: str) -> str:
    """The reading to learn, or "". Many labels leave out a word's neutral tone."""
    if len(word) > 1 and proposed[-1:] == "5" and proposed[:-1] == written[:-1]:
        return proposed
    return written if written and is_pinyin(written) else ""


def own_sentences(kind: str) -> Iterator[tuple[str, dict[int, str]]]:
    for path in sorted((sources.OWN / "polyphones").glob(f"{kind}*.txt")):
        for line in path.read_text("utf-8").splitlines():
            if "{" in line and not line.startswith("#"):
                pieces = _LABEL.split(line)
                ends = np.cumsum([len(piece) for piece in pieces[:-1:2]]).tolist()
                yield (
                    "".join(pieces[::2]),
                    {e - 1: r for e, r in zip(ends, pieces[1::2], strict=True)},
                )


def table_sentences(path: Path) -> Iterator[tuple[str, dict[int, str]]]:
    """All of a training split. Of any other table, some rows are left for measuring."""
    with path.open(encoding="utf-8", newline="") as file:
        for number, row in enumerate(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)):
            if path.stem.endswith("-train") or number % _HELD_OUT:
                yield row["sentence"], {int(row["index"]): row["pinyin"]}


def ordinary_examples(labelled: Sequence[Example]) -> Iterator[Example]:
    """Labelled sentences seek out rare readings, so plain ones must show how rare those are.

    A character is taken to have its usual reading here if it nearly always has, or if none of our
    everyday sentences gives it another.
    """
    varied = {e.hanzi for e in labelled if e.reading != character(e.hanzi).readings[0]}
    for line in (sources.OWN / "breaks.txt").read_text("utf-8").splitlines():
        text = re.sub("^#.*|[ /]", "", line)
        usual = {
            place: readings[0]
            for place, hanzi in enumerate(text)
            if (readings := character(hanzi).readings)
            and (hanzi in _NEARLY_ALWAYS_USUAL or hanzi not in varied)
        }
        yield from (one for one in labelled_examples(text, usual) if len(one.word) == 1)


def phrase_examples() -> Iterator[Example]:
    """The dictionaries' words teach which characters go before and after each reading."""
    for word in sorted(all_words()):
        if "\u4e00" <= word[0] < "\ua000" and (entry := look_up(word)):
            padded = f"#{word}#"
            for place, reading in enumerate(listed_readings(word, entry)):
                if len(character(word[place]).readings) > 1 and is_pinyin(reading):
                    sides = [f"l {padded[place]}", f"r {padded[place + 2]}"]
                    features = [side for side in sides if side[-1] != "#"]
                    features += ["any", f"tag {entry.tag} False"]
                    features += [f"c {c}" for c in word if c != word[place]]
                    yield Example(word[place], Case(features, "", ""), reading, "", _PHRASE_WEIGHT)


def fit(hanzi: str, examples: Sequence[Example]) -> list[str]:
    """Train one character's model, and return it as the lines of its section in the word list."""
    known = character(hanzi).readings
    counts = Counter(one.reading for one in examples if one.word)
    readings = list(dict.fromkeys([*known, *(r for r, count in counts.items() if count > 1)]))
    examples = [one for one in examples if one.reading in readings]
    columns = {f: i for i, f in enumerate(sorted({f for e in examples for f in e.case.features}))}
    if not examples:
        return [" ".join(readings)]
    indices = [columns[feature] for one in examples for feature in one.case.features]
    pointers = np.cumsum([0, *(len(one.case.features) for one in examples)])
    inputs = csr_array((np.ones(len(indices)), indices, pointers), (len(examples), len(columns)))
    priors = np.array([[one.case.prior(r, known[0]) for r in readings] for one in examples])
    wanted = np.array([[one.weight * (r == one.reading) for r in readings] for one in examples])

    def loss(flat: np.ndarray) -> tuple[float, np.ndarray]:
        weights = flat.reshape(len(columns), len(readings))
        logs = log_softmax(inputs @ weights + priors, axis=1)
        errors = np.exp(logs) * wanted.sum(axis=1, keepdims=True) - wanted
        value = _DECAY * (flat**2).sum() / 2 - (wanted * logs).sum()
        return value, (inputs.T @ errors).ravel() + _DECAY * flat

    start = np.zeros(len(columns) * len(readings))
    found = minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 60}).x
    lines = [" ".join(readings)]
    for feature, row in zip(columns, found.reshape(len(columns), -1), strict=True):
        if np.ptp(row) >= 2 * _LEAST_WEIGHT and feature[0] != "*":
            lines.append(f"{feature}\t{' '.join(str(round(10 * w)) for w in row - row[0])}")
    return lines


def train(path: Path, examples: Sequence[Example]) -> None:
    by_character = defaultdict(list)
    for one in examples:
        by_character[one.hanzi].append(one)
    sections = {hanzi: fit(hanzi, own) for hanzi, own in sorted(by_character.items())}
    doubted = {
        e.word for e in examples if len(e.word) > 1 and e.case.proposed not in ("", e.reading)
    }
    save_word_list(path, sections, {"doubted": " ".join(sorted(doubted))})


def build_polyphone_model(path: Path, tables: Sequence[Path]) -> None:
    everyday, classical = (
        [
            one._replace(weight=_OWN_WEIGHT)
            for text, labels in own_sentences(kind)
            for one in labelled_examples(text, labels)
        ]
        for kind in ("everyday", "classical")
    )
    examples = [*everyday, *classical, *ordinary_examples(everyday)]
    for table in tables:
        for text, labels in table_sentences(table):
            examples += labelled_examples(text, labels, "*" + table.stem)
    train(path, [*examples, *phrase_examples()])
