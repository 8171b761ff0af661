"""Print the speed ratios of docs/speed.md. Needs eSpeak NG, and an otherwise idle machine.

python scripts/benchmarks/sound.py TEXT_FILE

The file has a sentence on each line, and no two alike, so that no cache wins the measure. Of a
table the first column is read, without break marks such as #1.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

import psutil
import soundfile

REFERENCE_IMPORTS = (
    "import numpy, synthesis.vocoder, soundfile, pypinyin, jieba; jieba.initialize()"
)
YIYANG = (sys.executable, "-m", "tts_app")
API_EXPORT = """import sys, tts_app
settings = tts_app.Settings(voice="tan", renderer="hnm")
tts_app.export(tts_app.open_document(sys.argv[1]), sys.argv[2], settings)"""
ENGLISH_SENTENCES = Path(__file__).parents[1] / "measuring" / "mixed_tuning_sentences.txt"
ROUNDS = 3
WATCH_S = 1.0  # listing the processes more often would take time from them


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float  # of all its processes
    megabytes: float  # the peak of all its processes' resident memory, with shared pages in each
    speed: float  # seconds of speech made in a second

    def __str__(self) -> str:
        times = f"{self.seconds:.1f} s, {self.cpu_seconds:.1f} CPU s"
        return f"{self.speed:.0f} x real time in {times}, {self.megabytes:.0f} MB"


def run(*command: str | Path, wav: Path | None = None) -> Run:
    if wav:
        wav.unlink(missing_ok=True)  # or removing the last run's would count
    start_s, start_cpu_s, peak = time.perf_counter(), children_cpu_s(), 0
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
    speed = soundfile.info(wav).duration / seconds if wav else 0
    return Run(seconds, children_cpu_s() - start_cpu_s, peak / 1e6, speed)


def children_cpu_s() -> float:
    times = os.times()
    return times.children_user + times.children_system


def seconds_of(*command: str | Path) -> float:
    start_s = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start_s


def with_english(text: str) -> str:
    """The text with an English sentence after each few lines, until a fifth of it is English."""
    english = cycle(re.findall(r"(?m)^[ -~]+$", ENGLISH_SENTENCES.read_text("utf-8")))
    lines, owed = [], 0.0
    for line in text.splitlines():
        lines.append(line)
        owed += len(line) / 4
        if owed > 0:
            lines.append(next(english))
            owed -= len(lines[-1])
    return "\n".join(lines)


def report(text: str, characters: int, source: Path, wav: Path) -> None:
    def say(voice: str, renderer: str, length: int = characters, words: str = text) -> Run:
        source.write_text(words[:length], "utf-8")
        settings = f"--voice={voice}", f"--renderer={renderer}"
        return run(*YIYANG, "say", "-f", source, "-o", wav, *settings, wav=wav)

    def espeak() -> Run:
        return run("espeak-ng", "-v", "cmn-latn-pinyin", "-f", source, "-w", wav, wav=wav)

    # A shared machine's speed drifts, so each run is set against the reference's just after it.
    for voice, renderer in (("gcin", "hnm"), ("tan", "hnm"), ("tan", "world")):
        pairs = [(say(voice, renderer), espeak()) for _ in range(ROUNDS)]
        pairs.sort(key=lambda pair: pair[0].speed / pair[1].speed)
        ratios = ", ".join(f"{a.speed / b.speed:.2f}" for a, b in pairs)
        ours, reference = pairs[ROUNDS // 2]
        print(f"{voice}, {renderer}: {ratios} x eSpeak NG\n  {ours}\n  {reference}", flush=True)
    plain = say("tan", "hnm")
    api = run(sys.executable, "-c", API_EXPORT, source, wav, wav=wav)
    mixed = say("tan", "hnm", words=with_english(text))
    print(f"tan, hnm: the API takes {plain.speed / api.speed:.2f} x the command line's time")
    print(f"tan, hnm: a fifth of English takes {plain.speed / mixed.speed:.2f} x the time a second")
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
