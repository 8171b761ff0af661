"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from tts_app.project.storage import parse_project

ROOT = Path(__file__).parents[2]
READMES = [ROOT / "README.md", ROOT / "README.zh.md"]
PAGES = [*READMES, *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


@pytest.mark.parametrize("page", READMES, ids=lambda page: page.name)
def test_the_readmes_commands_run(yiyang, page, speakers):
    Path("book.txt").write_text("第一章 春\n花开了。\n第二章 夏\n天热了。\n")
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    commands = [shlex.split(line, comments=True) for line in lines if line.startswith("yiyang ")]
    assert len(commands) >= 4
    for _, *arguments in commands:
        outcome = yiyang(*arguments)
        assert outcome.code == 0 and "warning" not in outcome.err, arguments
    assert {"hello.wav", "book-002.mp3", "book-002.srt"} <= {path.name for path in Path().iterdir()}


def test_the_teachers_guides_give_the_same_commands_and_they_run(yiyang, qapp):
    english, chinese = (blocks(ROOT / "docs" / f"lessons{e}.md", "sh") for e in ("", ".zh"))
    assert english == chinese
    Path("words.txt").write_text(*blocks(ROOT / "docs" / "lessons.md", "text"), "utf-8")
    Path("dialogue.txt").write_text("老板：你好！\n小明：我要苹果。\n", "utf-8")
    for line in "".join(english).splitlines():
        _, *arguments = shlex.split(line)
        outcome = yiyang(*arguments)
        assert outcome.code == 0 and "warning" not in outcome.err, line
        assert Path(arguments[-1]).exists()


@pytest.mark.parametrize("page", [*READMES, ROOT / "docs" / "api.md"], ids=lambda page: page.name)
def test_the_python_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for example in blocks(page, "python"):
        exec(example, {})
    assert "你 ni2" in capsys.readouterr().out


def test_the_example_project_opens():
    [example] = blocks(ROOT / "docs" / "formats.md", "json")
    assert parse_project(example, Path("example")).edits[0].adjustment.pitch_semitones == 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
