"""Compare the prosody that `yiyang plan` delivers with a real reader's, on the same sentences.

    python scripts/measuring/likeness.py CORPUS [--yiyang COMMAND] [-- PLAN OPTIONS...]

CORPUS holds recordings and transcript.tsv, with CORPUS.times.tsv beside it. It prints:

- pitch r and pitch error: over each syllable's 16 points, in semitones about the sentence's mean;
- shape r: the same about each syllable's own mean, so of the tones alone;
- range: the plan's standard deviation over the reader's;
- rhythm r: of the syllables' log lengths.

It needs numpy and praat-parselmouth.
"""

import argparse
import csv
import json
import shlex
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
import parselmouth

VOICELESS = tuple("bpfdtgkhjqxzcs")


def heard_semitones(recording: Path, rows: list[dict[str, str]]) -> np.ndarray:
    """(syllables, 16), NaN where Praat finds no pitch."""
    sound = parselmouth.Sound(str(recording))
    rough = sound.to_pitch_ac(0.005, 60).selected_array["frequency"]
    low, high = np.percentile(rough[rough > 0], [25, 75])
    pitch = sound.to_pitch_ac(0.005, 0.6 * low, pitch_ceiling=1.7 * high)
    starts = [
        float(r["final_start" if r["pinyin"].startswith(VOICELESS) else "start"]) for r in rows
    ]
    times = np.linspace(starts, [float(r["end"]) for r in rows], 16).T
    return 12 * np.log2([[pitch.get_value_at_time(t) for t in points] for points in times])


def likeness(corpus: Path, command: str, options: list[str]) -> dict[str, float]:
    texts = dict(x.split("\t") for x in (corpus / "transcript.tsv").read_text("utf-8").splitlines())
    timed = defaultdict(list)
    with Path(f"{corpus}.times.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            timed[row["id"]].append(row)
    plans = subprocess.check_output(
        [*shlex.split(command), "plan", "--lines", "-f", "-", *options],
        input="\n".join(texts[name] for name in timed), encoding="utf-8",
    )  # fmt: skip
    pitches, lengths = [], []
    for (name, rows), line in zip(timed.items(), plans.splitlines(), strict=True):
        planned = json.loads(line)["syllables"]
        if len(planned) != len(rows):
            continue
        heard = heard_semitones(next(corpus.glob(f"{name}.*")), rows)
        both = np.stack([12 * np.log2([s["f0"] for s in planned]) + 0 * heard, heard])
        pitches.append(both - np.nanmean(both, axis=(1, 2), keepdims=True))
        lengths.append([[float(s["end"]) - float(s["start"]) for s in x] for x in (planned, rows)])
    pitch = np.concatenate(pitches, axis=1)
    pitch = pitch[:, np.isfinite(pitch[1]).any(axis=1)]
    known = np.isfinite(pitch[1])
    ours, theirs = pitch[:, known]
    return {
        "pitch r": np.corrcoef(ours, theirs)[0, 1],
        "pitch error": np.sqrt(np.mean((ours - theirs) ** 2)),
        "shape r": np.corrcoef((pitch - np.nanmean(pitch, axis=2, keepdims=True))[:, known])[0, 1],
        "range": ours.std() / theirs.std(),
        "rhythm r": np.corrcoef(np.log(np.concatenate(lengths, axis=1)))[0, 1],
    }


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--yiyang", default="yiyang")
    cut = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args = parser.parse_args(sys.argv[1:cut])
    figures = likeness(args.corpus, args.yiyang, sys.argv[cut + 1 :])
    print(", ".join(f"{name} {value:.2f}" for name, value in figures.items()))


if __name__ == "__main__":
    main()
