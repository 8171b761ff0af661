import re
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "scripts" / "fuzz_readers.py"


@pytest.mark.skipif(sys.platform != "linux", reason="the caps on time and memory need Linux")
def test_damaged_files_raise_only_our_own_errors():
    run = subprocess.run([sys.executable, SCRIPT, "--cases", "8"], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, ""), run.stdout
    counts = re.findall(r"(\d+) read, (\d+) refused, 0 failed", run.stdout)
    assert len(counts) == 20
    assert min(sum(map(int, column)) for column in zip(*counts, strict=True)) > 30
