"""Print the speed ratios of docs/sound.md. Needs eSpeak NG, and an otherwise idle machine.

python scripts/benchmark_sound.py
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does

import psutil
import pyworld
import soundfile

import tts_app

SENTENCES = Path(__file__).parent / "measuring" / "tuning_sentences.txt"
REFERENCE_IMPORTS = "import numpy, pyworld, soundfile, pypinyin, jieba; jieba.initialize()"


def seconds(work: Callable[[], object]) -> float:
    start_s = time.perf_counter()
    work()
    return time.perf_counter() - start_s


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True, capture_output=True)


def document(characters: int) -> str:
    lines = SENTENCES.read_text("utf-8").split()
    text = "\n".join("".join(lines[i : i + 5]) for i in range(0, len(lines), 5)) + "\n"
    return (text * (characters // len(text) + 1))[:characters]


def yiyang_speed(text: str, renderer: str, wav: Path, voice: str = "gcin") -> float:
    """Seconds of speech a second, from text to WAV, after a first sentence has loaded the data."""
    settings = tts_app.Settings(renderer=renderer, voice=voice)
    tts_app.export(text[:200], wav, settings)
    elapsed_s = seconds(partial(tts_app.export, text, wav, settings))
    return soundfile.info(wav).duration / elapsed_s


def peak_megabytes(text: str, wav: Path) -> float:
    """Of a new process that exports the text with tan."""
    source = wav.with_suffix(".txt")
    source.write_text(text, "utf-8")
    command = [sys.executable, "-m", "tts_app", "say", "--voice=tan", "-f", source, "-o", wav]
    peak = 0
    with psutil.Popen(command, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.01)
    return peak / 1e6


def espeak_speed(text: str, wav: Path) -> tuple[float, float]:
    """Its speed on the same text, and the seconds that it takes, both without start-up."""
    source = wav.with_suffix(".txt")
    speak = partial(run, "espeak-ng", "-v", "cmn-latn-pinyin", "-f", source, "-w", wav)
    source.write_text(text[0], "utf-8")
    start_up_s = seconds(speak)
    source.write_text(text, "utf-8")
    elapsed_s = seconds(speak) - start_up_s
    return soundfile.info(wav).duration / elapsed_s, elapsed_s


def bare_world_speed(text: str) -> float:
    """One thread of `pyworld.synthesize`, on WORLD's default analysis of our own speech."""
    samples, rate_hz = tts_app.synthesize(text[:100]).astype(float), tts_app.SAMPLE_RATE_HZ
    synthesize = partial(pyworld.synthesize, *pyworld.wav2world(samples, rate_hz), rate_hz)
    return len(samples) / rate_hz / min(seconds(synthesize) for _ in range(5))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--characters", type=int, default=20_000)
    text = document(parser.parse_args().characters)
    with tempfile.TemporaryDirectory() as folder:
        wav = Path(folder, "speech.wav")
        espeak, espeak_s = max(espeak_speed(text, wav) for _ in range(2))
        hnm = max(yiyang_speed(text, "hnm", wav) for _ in range(2))
        hnm_s = soundfile.info(wav).duration / hnm
        print(f"hnm: {hnm:.0f} x real time, {hnm / espeak:.2f} x eSpeak NG's {espeak:.0f}")
        print(f"     the document takes {hnm_s:.1f} s, and eSpeak NG {espeak_s:.1f} s")
        world, bare = yiyang_speed(text, "world", wav), bare_world_speed(text)
        print(f"world: {world:.0f} x real time, {world / bare:.2f} x bare pyworld's {bare:.0f}")
        for renderer in ("lpc", "psola", "tipw"):
            print(f"{renderer}: {yiyang_speed(text[:2000], renderer, wav):.0f} x real time")
        for renderer in ("world", "hnm"):
            tan = yiyang_speed(text, renderer, wav, "tan")
            print(f"tan, {renderer}: {tan:.0f} x real time, {tan / bare:.2f} x bare pyworld's")
        print(f"tan, world: {peak_megabytes(text, wav):.0f} MB at most")
        say = partial(run, sys.executable, "-m", "tts_app", "say", "你好", "-o", wav)
        imports = partial(run, sys.executable, "-c", REFERENCE_IMPORTS)
        say_s, imports_s = map(min, *((seconds(say), seconds(imports)) for _ in range(5)))
        print(
            f"cold start: {say_s:.2f} s, {say_s / imports_s:.2f} x the imports' {imports_s:.2f} s"
        )


if __name__ == "__main__":
    main()
