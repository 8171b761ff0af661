"""Measure how much of the English in some speech a recogniser (Whisper small) writes down.

    python english.py SENTENCES.txt FOLDER... [--show]

SENTENCES.txt and each FOLDER are as for intelligibility.py, whose packages this needs. A line with
Chinese in it is transcribed as Chinese, and any other as English. It prints the share of English
words that come back with their spelling, and the character errors in the Chinese around them.
"""

import argparse
import re
from itertools import pairwise
from pathlib import Path

import soundfile
import soxr
from intelligibility import errors, hanzi, load_recogniser

NUMBERS = {"2": "two", "3": "three", "10": "ten", "20": "twenty", "30": "thirty"}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("sentences", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--show", action="store_true", help="print what was heard")
    args = parser.parse_args()
    lines = [line for line in args.sentences.read_text("utf-8").splitlines() if line.strip()]
    recogniser = load_recogniser()
    for folder in args.folders:
        found, wrong = [], 0
        for number, line in enumerate(lines, 1):
            samples, rate = soundfile.read(folder / f"{number:04d}.wav", dtype="float32")
            segments, _ = recogniser.transcribe(
                soxr.resample(samples, rate, 16000), language="zh" if hanzi(line) else "en",
                beam_size=1, temperature=0, without_timestamps=True, max_new_tokens=60,
            )  # fmt: skip
            heard = "".join(segment.text for segment in segments)
            tokens = [NUMBERS.get(t, t) for t in re.findall(r"[a-z]+|\d+", heard.lower())]
            joined = {a + b for a, b in pairwise(tokens)}  # "Git Hub"
            found += [
                word in tokens or word in joined for word in re.findall("[a-z]+", line.lower())
            ]
            wrong += errors(hanzi(line), hanzi(heard))
            if args.show:
                print(f"  {number:04d} {line} -> {heard}")
        characters = sum(len(hanzi(line)) for line in lines)
        around = f", character errors {wrong / characters:.1%}" if characters else ""
        print(f"{folder}: English words heard {sum(found) / len(found):.1%}{around}", flush=True)


if __name__ == "__main__":
    main()
