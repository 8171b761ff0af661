"""Print the speed ratios of docs/speed.md. Needs eSpeak NG, and an otherwise idle machine.

python scripts/benchmarks/sound.py TEXT_FILE

The file has a sentence on each line, and no two alike, so that no cache wins the measure. Of a
table the first column is read, without break marks such as #1.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
import soundfile

import tts_app
from synthesis.vocoder import pyworld

REFERENCE_IMPORTS = (
    "import numpy, synthesis.vocoder, soundfile, pypinyin, jieba; jieba.initialize()"
)
YIYANG = (sys.executable, "-m", "tts_app")
ROUNDS = 3
WATCH_S = 1.0  # listing the processes more often would take time from them


class Run(NamedTuple):
    seconds: float
    megabytes: float  # the peak of all its processes' resident memory, with shared pages in each
    speed: float  # seconds of speech made in a second


def run(*command: str | Path, wav: Path | None = None) -> Run:
    if wav:
        wav.unlink(missing_ok=True)  # or removing the last run's would count
    start_s, peak = time.perf_counter(), 0
    process, has_ended = psutil.Popen(command, stderr=subprocess.DEVNULL), threading.Event()

    def watch() -> None:
        nonlocal peak
        while not has_ended.wait(WATCH_S):
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children()]))

    threading.Thread(target=watch).start()
    process.communicate()
    has_ended.set()
    seconds = time.perf_counter() - start_s
    assert process.returncode == 0, command
    return Run(seconds, peak / 1e6, soundfile.info(wav).duration / seconds if wav else 0)


def seconds_of(*command: str | Path) -> float:
    start_s = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start_s


def bare_world_speed(text: str) -> float:
    """One thread of `pyworld.synthesize`, on WORLD's default analysis of gcin's speech.

    A man has half the pulses of a woman, so this is the faster of the two references.
    """
    samples, rate_hz = tts_app.synthesize(text[:100]).astype(float), tts_app.SAMPLE_RATE_HZ
    analysis, times_s = pyworld.wav2world(samples, rate_hz), []
    for _ in range(5):
        start_s = time.perf_counter()
        pyworld.synthesize(*analysis, rate_hz)
        times_s.append(time.perf_counter() - start_s)
    return len(samples) / rate_hz / min(times_s)


def report(text: str, characters: int, source: Path, wav: Path) -> None:
    def say(voice: str, renderer: str, length: int = characters) -> Run:
        source.write_text(text[:length], "utf-8")
        settings = f"--voice={voice}", f"--renderer={renderer}"
        return run(*YIYANG, "say", "-f", source, "-o", wav, *settings, wav=wav)

    def espeak() -> Run:
        return run("espeak-ng", "-v", "cmn-latn-pinyin", "-f", source, "-w", wav, wav=wav)

    def show(name: str, ours: Run, reference: str, speed: float) -> None:
        ratio = f"{ours.speed / speed:.2f} x {reference}'s {speed:.0f}"
        print(f"{name}: {ours.speed:.0f} x real time, {ratio}, {ours.megabytes:.0f} MB", flush=True)

    # A shared machine's speed drifts, so each run is set against the reference's just after it.
    for voice in ("gcin", "tan"):
        pairs = [(say(voice, "hnm"), espeak()) for _ in range(ROUNDS)]
        pairs.sort(key=lambda pair: pair[0].speed / pair[1].speed)
        ours, reference = pairs[ROUNDS // 2]
        ratios = ", ".join(f"{a.speed / b.speed:.2f}" for a, b in pairs)
        show(f"{voice}, hnm, the median of {ratios}", ours, "eSpeak NG", reference.speed)
    show("tan, world", say("tan", "world"), "bare pyworld", bare_world_speed(text))
    tenth, whole = (say("tan", "hnm", length) for length in (len(text) // 10, len(text)))
    print(
        f"tan, hnm, {len(text)} characters: {whole.seconds / tenth.seconds:.1f} x a tenth's time, "
        f"{whole.megabytes:.0f} MB against {tenth.megabytes:.0f}"
    )
    commands = (*YIYANG, "say", "你好", "-o", wav), (sys.executable, "-c", REFERENCE_IMPORTS)
    say_s, imports_s = map(min, *([seconds_of(*c) for c in commands] for _ in range(7)))
    print(f"cold start: {say_s:.2f} s, {say_s / imports_s:.2f} x the imports' {imports_s:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path)
    parser.add_argument("--characters", type=int, default=20_000)
    options = parser.parse_args()
    rows = (line.partition("\t")[0] for line in options.text.read_text("utf-8").splitlines())
    text = re.sub("#[1-4]", "", "\n".join(rows))
    with tempfile.TemporaryDirectory() as folder:
        report(text, options.characters, Path(folder, "text.txt"), Path(folder, "speech.wav"))


if __name__ == "__main__":
    main()
