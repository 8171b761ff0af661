"""Score how `yiyang plan` reads text against labelled sets.

    python scripts/measuring/reading.py [--show] [--yiyang COMMAND] FILE.tsv...

A file's columns decide its measure:

    sentence, index, pinyin   the dictionary reading of one character
    written, spoken           numbers and symbols written out in characters
    text, pinyin              spoken pinyin and, where the text has #1-#4 marks, breaks
    kind, text, pinyin        whole inputs

In the second and the last, | separates readings that are equally right.
Only the standard library is needed.
"""

import argparse
import csv
import json
import re
import shlex
import subprocess
import tempfile
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Row = dict[str, str]
Plan = dict[str, Any]
Case = tuple[Row, Plan]
MARK = re.compile(r"#(\d)")
# Sources disagree on these pairs, so either counts.
SAME = str.maketrans("两幺〇", "二一零")


def plan_lines(command: str, lines: list[str]) -> list[Plan]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lines.txt")
        path.write_text("\n".join(lines) + "\n", "utf-8")
        output = subprocess.run(
            [*shlex.split(command), "plan", "--lines", "-f", str(path)],
            stdout=subprocess.PIPE,
            encoding="utf-8",
            check=True,
        ).stdout
    return [json.loads(line) for line in output.split("\n") if line]


def polyphones(cases: list[Case], misses: list[str]) -> dict[str, float]:
    for row, plan in cases:
        index = int(row["index"])
        read = [s["lexical"] for s in plan["syllables"] if s["span"][0] <= index < s["span"][1]]
        if row["pinyin"] not in read:
            misses.append(f"{row['sentence']} [{row['sentence'][index]}] {row['pinyin']} != {read}")
    return {"polyphones": 1 - len(misses) / len(cases)}


def loosely(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).lower().translate(SAME)))


def normalisation(cases: list[Case], misses: list[str]) -> dict[str, float]:
    for row, plan in cases:
        if loosely(plan["spoken"]) not in map(loosely, row["spoken"].split("|")):
            misses.append(f"{row['written']}: {row['spoken']} != {plan['spoken']}")
    return {"normalisation": 1 - len(misses) / len(cases)}


def matches(wanted: list[str], read: list[str]) -> int:
    """Length of the longest common subsequence."""
    row = [0] * (len(read) + 1)
    for a in wanted:
        diagonal = 0
        for j, b in enumerate(read, 1):
            diagonal, row[j] = row[j], diagonal + 1 if a == b else max(row[j], row[j - 1])
    return row[-1]


def breaks(cases: list[Case], level: int) -> tuple[set[tuple[int, int]], set[tuple[int, int]]]:
    """The reader's breaks and ours, of this level or above, where there is no punctuation."""
    wanted, placed = set(), set()
    for number, (row, plan) in enumerate(cases):
        text = MARK.sub("", row["text"])
        inner = {i for i in range(1, len(text)) if text[i - 1 : i + 1].isalpha()}
        marks = enumerate(MARK.finditer(row["text"]))
        marked = {m.start() - 2 * n for n, m in marks if int(m[1]) >= level}
        planned = {s["span"][1] for s in plan["syllables"] if s["break"] >= level}
        wanted |= {(number, place) for place in marked & inner}
        placed |= {(number, place) for place in planned & inner}
    return wanted, placed


def break_scores(cases: list[Case]) -> dict[str, float]:
    """A stray phrase break is one of ours where the reader has not even a word break."""
    (words, our_words), (phrases, our_phrases) = breaks(cases, 1), breaks(cases, 2)
    return {
        "word breaks F1": 2 * len(words & our_words) / (len(words) + len(our_words)),
        "phrase breaks F1": 2 * len(phrases & our_phrases) / (len(phrases) + len(our_phrases)),
        "stray phrase breaks": len(our_phrases - words) / len(our_phrases),
    }


def speech(cases: list[Case], misses: list[str]) -> dict[str, float]:
    right = total = 0
    for row, plan in cases:
        wanted, read = row["pinyin"].split(), [s["pinyin"] for s in plan["syllables"]]
        right += matches(wanted, read)
        total += len(wanted)
        if wanted != read:
            misses.append(f"{row['text']}\n    {' '.join(wanted)}\n    {' '.join(read)}")
    scores = {"syllables": right / total, "sentences": 1 - len(misses) / len(cases)}
    if any(MARK.search(row["text"]) for row, _ in cases):
        scores |= break_scores(cases)
    return scores


def tokens(row: Row, plan: Plan) -> Iterator[str]:
    """The plan's pinyin, with a Latin word as itself where the label leaves its sound open."""
    words = [m for m in re.finditer("[A-Za-z]+", row["text"]) if m[0] in row["pinyin"].split()]
    previous = None
    for syllable in plan["syllables"]:
        word = next((m for m in words if m.start() <= syllable["span"][0] < m.end()), None)
        if word is None or word is not previous:
            yield word[0] if word else syllable["pinyin"]
        previous = word


def reports(cases: list[Case], misses: list[str]) -> dict[str, float]:
    for row, plan in cases:
        read = " ".join(tokens(row, plan))
        if read not in row["pinyin"].split("|"):
            misses.append(f"{row['kind']}: {row['text']}: {row['pinyin']} != {read}")
    return {"reports": 1 - len(misses) / len(cases)}


def score(path: Path, command: str = "yiyang", show: bool = False) -> dict[str, float]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    if "sentence" in rows[0]:
        measure, lines = polyphones, [row["sentence"] for row in rows]
    elif "written" in rows[0]:
        measure, lines = normalisation, [row["written"] for row in rows]
    elif "kind" in rows[0]:
        measure, lines = reports, [row["text"] for row in rows]
    else:
        measure, lines = speech, [MARK.sub("", row["text"]) for row in rows]
    misses: list[str] = []
    scores = measure(list(zip(rows, plan_lines(command, lines), strict=True)), misses)
    if show:
        print(*misses, sep="\n")
    return scores


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--yiyang", default="yiyang", metavar="COMMAND")
    parser.add_argument("--show", action="store_true", help="print each miss")
    args = parser.parse_args()
    for path in args.files:
        scores = score(path, args.yiyang, args.show)
        print(f"{path.name}:", ", ".join(f"{name} {value:.1%}" for name, value in scores.items()))


if __name__ == "__main__":
    main()
