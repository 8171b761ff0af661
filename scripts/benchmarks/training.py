"""Measure training and prediction: time against the corpus's playing time, memory, and scaling.

python scripts/benchmarks/training.py CORPUS

CORPUS holds its recordings and transcript.tsv side by side. Memory is read as Linux reports it.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does

import soundfile

from prosody.corpus.file_layout import Entry, find_entries
from prosody.corpus.reading_script import SCRIPT
from prosody.models import MODEL_NAMES
from prosody.planner import plan_sentence
from prosody.settings import ProsodySettings
from prosody.styles.style import load_style
from synthesis.speakers import load_voice
from textproc.reader import read

COPIES = 10


class Cost(NamedTuple):
    wall_s: float
    processor_s: float  # what other programs disturb least
    megabytes: float


def train(corpus: Path, model: Path, *options: str) -> Cost:
    """Run `yiyang train`. Start-up is included."""
    command = [sys.executable, "-m", "tts_app", "train", str(corpus), "-o", str(model), *options]
    start_s = time.perf_counter()
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    wall_s = time.perf_counter() - start_s
    return Cost(wall_s, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000)


def repeat_corpus(entries: list[Entry], folder: Path) -> None:
    rows = []
    for copy in range(COPIES):
        for entry in entries:
            name = f"{copy}-{entry.name}"
            (folder / f"{name}{entry.audio.suffix}").symlink_to(entry.audio.resolve())
            rows.append(f"{name}\t{entry.label.text}\n")
    (folder / "transcript.tsv").write_text("".join(rows), encoding="utf-8")


def benchmark_training(corpus: Path) -> None:
    entries = find_entries(corpus, print)
    playing_s = sum(soundfile.info(entry.audio).duration for entry in entries)
    print(f"{len(entries)} recordings, {playing_s:.0f} s")
    with tempfile.TemporaryDirectory() as name:
        larger, model = Path(name), Path(name, "model.npz")
        repeat_corpus(entries, larger)
        for what, options in (("SPC-HMM, every NS", ["--prosody", "spc-hmm"]), ("all models", [])):
            once, many = (train(folder, model, *options) for folder in (corpus, larger))
            print(
                f"{what}: {once.wall_s:.1f} s, 1/{playing_s / once.wall_s:.0f} of playing time, "
                f"{once.processor_s:.1f} s of processor time, {once.megabytes:.0f} MB\n"
                f"  {COPIES} times the corpus: {many.wall_s / once.wall_s:.1f} x the time, "
                f"{many.processor_s / once.processor_s:.1f} x the processor time, "
                f"{many.megabytes:.0f} MB"
            )


def benchmark_planning() -> None:
    sentences = [sentence for text in SCRIPT for sentence in read(text)]
    syllables = sum(len(sentence.syllables) for sentence in sentences)
    style, traits = load_style("male"), load_voice("gcin").traits
    best_s = dict.fromkeys(MODEL_NAMES, float("inf"))
    for name in MODEL_NAMES * 7:
        settings, start_s = ProsodySettings(prosody=name), time.perf_counter()
        for sentence in sentences:
            plan_sentence(sentence, style, traits, settings)
        best_s[name] = min(best_s[name], time.perf_counter() - start_s)
    for name, seconds in best_s.items():
        ratio = seconds / best_s["spc-hmm"]
        print(f"planning with {name}: {1e6 * seconds / syllables:.0f} us a syllable, {ratio:.2f} x")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    corpus = parser.parse_args().corpus
    benchmark_planning()
    benchmark_training(corpus)
