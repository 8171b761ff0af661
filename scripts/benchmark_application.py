"""How soon the built Linux application starts, against the same code run by this Python.

    xvfb-run python scripts/benchmark_application.py [PROGRAM]

It needs xdotool. Each figure is the best of several runs, which take turns.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from resources.process import own_command

BUILT = Path(__file__).resolve().parents[1] / "dist" / "Yiyang" / "yiyang"
RUNS = 5


def until_window_s(command: list[str]) -> float:
    start_s = time.perf_counter()
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        search = ["xdotool", "search", "--onlyvisible", "--pid", str(process.pid)]
        while subprocess.run(search, capture_output=True).returncode:
            if process.poll() is not None:
                sys.exit(f"{command[0]} opened no window")
            time.sleep(0.03)
        taken_s = time.perf_counter() - start_s
        process.kill()
    return taken_s


def until_file_s(command: list[str]) -> float:
    start_s = time.perf_counter()
    subprocess.run([*command, "say", "你好", "-o", Path(folder, "a.wav")], check=True)
    return time.perf_counter() - start_s


if __name__ == "__main__":
    commands = (sys.argv[1:] or [str(BUILT)], own_command())
    with tempfile.TemporaryDirectory() as folder:
        os.environ["YIYANG_HOME"] = folder
        for name, measure in (("window shown", until_window_s), ("你好 written", until_file_s)):
            runs = [[measure(command) for command in commands] for _ in range(RUNS)]
            built_s, python_s = map(min, zip(*runs, strict=True))
            print(f"{name}: {built_s:.2f} s, {built_s / python_s:.2f} x Python's {python_s:.2f} s")
