"""How soon the built Linux application shows its window, against this Python.

    xvfb-run -s -noreset python scripts/benchmarks/application.py [PROGRAM]

It needs xdotool. Each figure is the best of several runs, which take turns.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil

from resources.system.process import own_command

BUILT = Path(__file__).resolve().parents[2] / "dist" / "Yiyang" / "yiyang"
RUNS = 5


def until_window_s(command: list[str]) -> tuple[float, float]:
    """On the clock, and of processor time, which a busy machine hardly changes."""
    start_s = time.perf_counter()
    with psutil.Popen(command) as process:
        search = ["xdotool", "search", "--onlyvisible", "--pid", str(process.pid)]
        while subprocess.run(search, capture_output=True).returncode:
            if process.poll() is not None:
                sys.exit(f"{command[0]} opened no window")
            time.sleep(0.03)
        times_s = time.perf_counter() - start_s, sum(process.cpu_times()[:2])
        process.kill()
    return times_s


if __name__ == "__main__":
    commands = (sys.argv[1:] or [str(BUILT)], own_command())
    with tempfile.TemporaryDirectory() as folder:
        os.environ["YIYANG_HOME"] = folder
        best = np.min([list(map(until_window_s, commands)) for _ in range(RUNS)], axis=0)
    for name, (built_s, python_s) in zip(("clock", "processor"), best.T, strict=True):
        print(f"{name}: {built_s:.2f} s, {built_s / python_s:.2f} x Python's {python_s:.2f} s")
