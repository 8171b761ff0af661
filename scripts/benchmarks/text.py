"""Measure the text front end against `jieba.cut` plus `lazy_pinyin`, and how its time grows.

    python scripts/benchmarks/text.py [TEXT_FILE...]

Without a file it reads the break model's sentences. Times are the process's own, the least of
three runs, so that other programs disturb them little.
"""

import logging
import re
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

from resources.text_files import read_text
from textproc.lexicon.word_lists import TEXT_DATA
from textproc.reader import read

RUNS = 3
LONG_LINE_CHARACTERS = 100_000


def seconds(work: Callable[[str], object], text: str) -> float:
    def once() -> float:
        started = time.process_time()
        work(text)
        return time.process_time() - started

    return min(once() for _ in range(RUNS))


def count_syllables(text: str) -> int:
    return sum(len(sentence.syllables) for sentence in read(text))


def loaded_baseline() -> Callable[[str], object]:
    with warnings.catch_warnings(action="ignore"):
        import jieba
    from pypinyin import lazy_pinyin

    jieba.setLogLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as jieba.dt.tmp_dir:
        jieba.initialize()
    return lambda text: (list(jieba.cut(text)), lazy_pinyin(text))


def main(paths: list[str]) -> None:
    texts = {path: read_text(Path(path)) for path in paths}
    if not texts:
        labelled = read_text(Path(__file__).parents[1] / "text_data" / "breaks.txt")
        texts["sample"] = re.sub("(?m)^#.*|[ /]", "", labelled)
    baseline = loaded_baseline()
    for name, text in texts.items():
        syllables = count_syllables(text)
        ours, theirs = seconds(count_syllables, text), seconds(baseline, text)
        print(
            f"{name}: {ours / theirs:.1f} times jieba plus pypinyin, "
            f"{ours / syllables * 1e6:.0f} us a syllable"
        )
    hanzi = re.sub("[^一-鿿]", "", "".join(texts.values()))
    for name, unit in (("no punctuation", hanzi), ("digits", "3141592653"), ("letters", "abcde")):
        line = (unit * (LONG_LINE_CHARACTERS // len(unit) + 1))[:LONG_LINE_CHARACTERS]
        whole, tenth = (seconds(count_syllables, part) for part in (line, line[: len(line) // 10]))
        print(f"one line, {name}: {whole:.1f} s, {whole / tenth:.1f} times a tenth of it")
    print(f"data: {sum(path.stat().st_size for path in TEXT_DATA.iterdir()) / 1e6:.1f} MB")


if __name__ == "__main__":
    main(sys.argv[1:])
