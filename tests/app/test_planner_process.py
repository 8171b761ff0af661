"""A long text is planned in a second process, and sounds the same."""

import sys
from pathlib import Path

import numpy as np
import psutil
import pytest

from tests.waiting import wait_for
from tts_app.project.content import Project
from tts_app.settings import Settings
from tts_app.speech import planner_process
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.stream import samples_of

TEXT = "第一章 春\n小明：乐乐等了3天吗？한\n第二章 夏\n“天热了，”她说。\n"
FLAGS = "--renderer=hnm", "--role=小明=tan", "--dictionary=own.txt", "--chapters"


@pytest.fixture
def export(yiyang, monkeypatch):
    """Gives the outcome, and the files' bytes."""
    monkeypatch.setattr(planner_process, "LEAST_CHARACTERS", 0)
    Path("own.txt").write_text("乐乐 yue4 yue4", "utf-8")

    def run(text, cores):
        monkeypatch.setattr(planner_process, "usable_cores", lambda: cores)
        before = psutil.Process().children()
        outcome = yiyang("say", text, *FLAGS, "-o", "a.wav", "-o", "a.csv")
        assert psutil.Process().children() == before
        files = {path.name: path.read_bytes() for path in Path().glob("a-*")}
        for name in files:
            Path(name).unlink()
        warnings = [line for line in outcome.err.splitlines() if "Writing" not in line]
        return outcome.code, warnings, files

    return run


def test_the_files_and_warnings_are_those_of_one_process(export, monkeypatch):
    code, warnings, files = alone = export(TEXT, cores=1)
    assert (code, len(warnings), len(files)) == (0, 1, 4)
    monkeypatch.delattr(planner_process, "_planned")  # so this process cannot take over
    assert export(TEXT, cores=2) == alone


def is_idle(process):
    return process.cpu_percent(0.2) == 0 and process.status() == psutil.STATUS_SLEEPING


def test_the_second_process_renders_the_same_samples_when_the_first_is_behind(monkeypatch):
    monkeypatch.setattr(planner_process, "usable_cores", lambda: 2)
    text = "".join(f"第{n}天，他们沿着河边慢慢地走回家去。" for n in range(60))
    engine = Engine(Project(text, Settings(voice="gcin", renderer="hnm")), user_dictionary())
    others = set(psutil.Process().children())
    with planner_process.timelines(engine, [None], None) as planned:
        (planner,) = set(psutil.Process().children()) - others
        wait_for(lambda: is_idle(planner))
        timeline = list(next(planned))
    assert any(placed.rendered for placed in timeline)
    shared, alone = (engine.stream(each) for each in (timeline, engine.timeline()))
    assert np.array_equal(*(np.concatenate(list(samples_of(s))) for s in (shared, alone)))


@pytest.mark.parametrize("kept_bytes", [0, 2500])
def test_the_work_goes_on_where_the_second_process_died(export, monkeypatch, kept_bytes):
    relay = (
        "import subprocess, sys; sent = subprocess.check_output(sys.argv[1:]);"
        f"assert len(sent) > 2 * {kept_bytes}; sys.stdout.buffer.write(sent[:{kept_bytes}])"
    )
    real = planner_process.own_command
    monkeypatch.setattr(
        planner_process, "own_command", lambda *a: [sys.executable, "-c", relay, *real(*a)]
    )
    assert export(TEXT, cores=2) == export(TEXT, cores=1)


@pytest.mark.parametrize(
    ("text", "cause"), [("。。", "nothing to say"), ("好。\n好{999s}", "limit")]
)
def test_bad_text_is_refused_with_its_cause(export, text, cause):
    code, warnings, files = export(text, cores=2)
    assert (code, files) == (2, {}) and cause in warnings[-1]
