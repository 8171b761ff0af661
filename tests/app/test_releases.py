"""What a release offered keeps working."""

import subprocess
import sys
from pathlib import Path

import pytest
import soundfile

import tts_app
from prosody.corpus.reading_script import SCRIPT


@pytest.mark.parametrize("release", ["758a6a2", "fc2cde7"])
def test_a_program_written_against_a_release_still_runs(tmp_path, speakers, release):
    (tmp_path / "corpus").mkdir()
    for number, text in enumerate(SCRIPT[:21]):
        tts_app.export(text, tmp_path / "corpus" / f"{number}.wav")
        (tmp_path / "corpus" / f"{number}.txt").write_text(text, "utf-8")
    for reading in ("ma1", "sa1", "xi1", "fu1", "ta1", "la1"):
        (tmp_path / "syllables" / reading).mkdir(parents=True)
        samples = tts_app.synthesize(f"啊{{{reading}}}")
        soundfile.write(tmp_path / "syllables" / reading / "anna.wav", samples, 24000)
    program = Path(__file__).parent / "data" / f"release-{release}.py"
    command = [sys.executable, program, "corpus", "syllables"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "all kept\n", done.stderr
