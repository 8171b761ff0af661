import json
from dataclasses import dataclass

import pytest

from tts_app.cli import main


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    def plan(self):
        assert self.code == 0, self.err
        return json.loads(self.out)

    def refusal(self):
        """The one line of a refused command."""
        assert (self.code, self.out, self.err.count("\n")) == (2, "", 1), self
        return self.err


@pytest.fixture
def yiyang(capfd, tmp_path, monkeypatch):
    """Runs a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return Outcome(code, *capfd.readouterr())

    return run
