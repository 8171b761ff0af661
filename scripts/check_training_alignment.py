"""Compare the aligner with a corpus's published times, and the pitch with Praat's.

python scripts/check_training_alignment.py CORPUS TIMES.tsv

TIMES.tsv has a header and a row for each syllable, with the columns "id" and "start".
"""

import argparse
import csv
from collections import defaultdict
from pathlib import Path

import numpy as np
import parselmouth

from prosody.alignment.frames import MAX_RECORDING_S
from prosody.corpus.file_layout import find_entries
from prosody.corpus.utterances import Loader
from prosody.examples import Utterance
from resources.sound_files import read_sound


def report_starts(what: str, utterances: list[Utterance], starts_s: dict[str, list[float]]) -> None:
    """A syllable whose recording was left out, or read with another count, is a miss."""
    misses_s = np.concatenate(
        [
            np.abs(one.measures.edges_s[:, 0] - starts_s[one.name])
            for one in utterances
            if len(starts_s.get(one.name, ())) == len(one.syllables)
        ]
    )
    total = sum(map(len, starts_s.values()))
    near, nearer = ((misses_s <= limit_s + 1e-9).sum() / total for limit_s in (0.05, 0.02))
    print(f"{what}: of {total} starts, {near:.1%} are within 50 ms and {nearer:.1%} within 20 ms")


def semitones_from_praat(utterance: Utterance, audio: Path) -> np.ndarray:
    """At each contour point where both trackers find a pitch."""
    samples, rate_hz = read_sound(audio, MAX_RECORDING_S)
    pitch = parselmouth.Sound(samples.T, rate_hz).to_pitch()
    f0_hz = np.where(
        pitch.selected_array["frequency"] > 0, pitch.selected_array["frequency"], np.nan
    )
    measures = utterance.measures
    times_s = np.linspace(*measures.voiced_s.T, 16).T
    gaps = (measures.log_f0 - np.interp(times_s, pitch.xs(), np.log(f0_hz)))[measures.has_pitch]
    return np.abs(gaps[np.isfinite(gaps)]) * 12 / np.log(2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("times", type=Path)
    args = parser.parse_args()
    starts_s = defaultdict(list)
    with args.times.open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            starts_s[row["id"]].append(float(row["start"]))
    entries, loader = find_entries(args.corpus, print), Loader(print)
    utterances = loader.load(entries)
    report_starts("as a corpus", utterances, starts_s)
    alone = [one for entry in entries if entry.name in starts_s for one in loader.load([entry])]
    report_starts("each by itself", alone, starts_s)
    audio = {entry.name: entry.audio for entry in entries}
    gaps = np.concatenate([semitones_from_praat(one, audio[one.name]) for one in utterances])
    print(f"pitch against Praat: median {np.median(gaps):.2f} st, {np.mean(gaps > 3):.1%} over 3")


if __name__ == "__main__":
    main()
