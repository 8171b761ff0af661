"""Measure how much of the English in some speech a recogniser (Whisper small) writes down.

    python english.py SENTENCES.txt FOLDER... [--show]

SENTENCES.txt and each FOLDER are as for intelligibility.py, whose packages this needs. A line with
Chinese in it is transcribed as Chinese, and any other as English. It prints the share of English
words that come back with their spelling, and the character errors in the Chinese around them.
"""

import re
from itertools import pairwise

from intelligibility import errors, hanzi, load_recogniser, parse_arguments, transcribe

NUMBERS = {"2": "two", "3": "three", "10": "ten", "20": "twenty", "30": "thirty"}


def main() -> None:
    lines, folders, show = parse_arguments(__doc__, "print what was heard")
    recogniser = load_recogniser()
    for folder in folders:
        found, wrong = [], 0
        for number, line in enumerate(lines, 1):
            language = "zh" if hanzi(line) else "en"
            heard = transcribe(recogniser, folder / f"{number:04d}.wav", language, 60)
            tokens = [NUMBERS.get(t, t) for t in re.findall(r"[a-z]+|\d+", heard.lower())]
            joined = {a + b for a, b in pairwise(tokens)}  # "Git Hub"
            found += [
                word in tokens or word in joined for word in re.findall("[a-z]+", line.lower())
            ]
            wrong += errors(hanzi(line), hanzi(heard))
            if show:
                print(f"  {number:04d} {line} -> {heard}")
        characters = sum(len(hanzi(line)) for line in lines)
        around = f", character errors {wrong / characters:.1%}" if characters else ""
        print(f"{folder}: English words heard {sum(found) / len(found):.1%}{around}", flush=True)


if __name__ == "__main__":
    main()
