import re
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "scripts" / "fuzz_readers.py"


@pytest.mark.skipif(sys.platform != "linux", reason="the caps on time and memory need Linux")
def test_damaged_files_raise_only_our_own_errors():
    run = subprocess.run([sys.executable, SCRIPT, "--cases", "25"], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, ""), run.stdout
    counts = re.findall(r"(\d+) read, (\d+) refused, 0 failed", run.stdout)
    assert len(counts) == 18
    assert all(int(read) for read, _ in counts) and sum(int(refused) for _, refused in counts) > 50
