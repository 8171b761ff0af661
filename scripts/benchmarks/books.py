"""Time and memory of exporting a novel against a tenth of it, and its last subtitle's timing.

    python scripts/benchmarks/books.py [CHARACTERS [FLAGS FOR yiyang say ...]]

500,000 characters need 7 GB in the temporary folder. It runs on Linux.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile
from sample_novel import sample_novel


def export(folder: Path, characters: int, flags: list[str]) -> tuple[float, float]:
    """Seconds, and the peak resident memory in MB."""
    (folder / "book.txt").write_text(sample_novel(characters), "utf-8")
    outputs = ["-o", "book.wav", "-o", "book.srt"]
    command = [sys.executable, "-m", "tts_app", "say", "-f", "book.txt", *outputs, *flags]
    start_s = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return time.perf_counter() - start_s, usage.ru_maxrss * 1024 / 1e6


def subtitle_lead_ms(folder: Path) -> float:
    """How long after the last cue's start the sound starts, out of the silence before it."""
    last = re.findall(r"(\d+):(\d+):(\d+),(\d+) -->", (folder / "book.srt").read_text("utf-8"))[-1]
    cue_s = float(np.dot([int(field) for field in last], [3600, 60, 1, 0.001]))
    with soundfile.SoundFile(folder / "book.wav") as sound:
        print(f"{sound.format}, {sound.frames / sound.samplerate / 3600:.1f} hours")
        sound.seek(round((cue_s - 0.1) * sound.samplerate))
        first = np.flatnonzero(np.abs(sound.read(sound.samplerate)) > 0.001)[0]
        return 1000 * (first / sound.samplerate - 0.1)


def main() -> None:
    characters, flags = int(sys.argv[1]) if sys.argv[1:] else 500_000, sys.argv[2:]
    with tempfile.TemporaryDirectory() as name:
        tenth_s, tenth_mb = export(Path(name), characters // 10, flags)
        whole_s, whole_mb = export(Path(name), characters, flags)
        print(f"the sound starts {subtitle_lead_ms(Path(name)):.0f} ms after the last cue does")
    print(f"time: {whole_s:.0f} s, {whole_s / tenth_s:.1f} times a tenth's")
    print(f"peak memory: {whole_mb:.0f} MB, {whole_mb / tenth_mb:.2f} times a tenth's")


if __name__ == "__main__":
    main()
