"""Audiobooks, as ffprobe reads them."""

import json
import os
import subprocess
import zipfile
from pathlib import Path

import numpy as np
import pytest
import soundfile

import tts_app
from tts_app import FileError, Settings

BOOK = "第一章 春=天;#1\\\n花开了。草绿了。\n\n第二章 **夏**\n天热了。\n第三章 𠮷秋\n叶黄了。\n"
TITLES = ["第一章 春=天;#1＼", "第二章 夏", "第三章 𠮷秋"]
QUICK = Settings(renderer="hnm")
pytestmark = pytest.mark.filterwarnings("ignore::tts_app.SpeechWarning")


def probed(path):
    shown = "-show_format", "-show_chapters", "-show_streams"
    command = ["ffprobe", "-v", "error", "-of", "json", *shown, path]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def test_an_m4b_has_its_chapters_where_they_are_heard(yiyang):
    outcome = yiyang("say", BOOK, "-o", "a.m4b", "-o", "a.wav", "--title=四季", "--author=[佚名]")
    assert outcome.code == 0
    found, said = probed("a.m4b"), tts_app.plan(BOOK)
    tags = found["format"]["tags"]
    assert (tags["title"], tags["album"], tags["artist"]) == ("四季", "四季", "[佚名]")
    assert [chapter["tags"]["title"] for chapter in found["chapters"]] == TITLES
    starts_s = [s.start_s for s in said.syllables if s.hanzi == "第"]
    leads_s = np.subtract(starts_s, [float(c["start_time"]) for c in found["chapters"]])
    assert leads_s == pytest.approx([0.04] * 3, abs=0.005)
    subprocess.run(["ffmpeg", "-v", "error", "-i", "a.m4b", "back.wav"], check=True)
    sound, back = soundfile.read("a.wav")[0], soundfile.read("back.wav")[0]
    assert np.corrcoef(sound, back[: len(sound)])[0, 1] > 0.98


def test_a_novel_may_have_more_chapters_than_a_byte_can_count(tmp_path):
    text = "".join(f"第{number}章\n好。\n" for number in range(1, 261))
    tts_app.export(text, tmp_path / "长篇.m4b", Settings(renderer="hnm", rate=4))
    found = probed(tmp_path / "长篇.m4b")
    assert [c["tags"]["title"] for c in found["chapters"]] == text.split("\n")[:-1:2]
    assert found["format"]["tags"]["title"] == "长篇"


@pytest.mark.parametrize("suffix", [".mp3", ".flac", ".opus"])
def test_each_chapters_file_names_the_book_author_chapter_and_number(tmp_path, suffix):
    paths = tts_app.export_chapters(BOOK, tmp_path / f"a{suffix}", QUICK, title="四季", author="某")
    found = probed(paths[2])
    tags = found["format"].get("tags") or found["streams"][0]["tags"]
    tags = {name.lower(): value for name, value in tags.items()}
    wanted = {"title": TITLES[2], "album": "四季", "artist": "某", "track": "3/3"}
    assert wanted.items() <= tags.items()
    span = BOOK.index("第三"), len(BOOK)
    assert len(soundfile.read(paths[2])[0]) == len(tts_app.synthesize(BOOK, QUICK, span=span))


def test_an_epub_gives_its_own_title_and_author(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.epub", "w") as book:
        book.writestr("a.html", "<p>你好。</p>")
        book.writestr(
            "a.opf",
            '<package xmlns:dc="http://purl.org/dc/elements/1.1/"><metadata>'
            "<dc:title> 问候 </dc:title><dc:creator>某人</dc:creator></metadata>"
            '<item id="a" href="a.html"/><itemref idref="a"/></package>',
        )
    tts_app.export(tts_app.open_document(tmp_path / "a.epub"), tmp_path / "a.mp3")
    assert probed(tmp_path / "a.mp3")["format"]["tags"] == {"title": "问候", "artist": "某人"}


def test_a_missing_or_failing_ffmpeg_is_named_and_the_old_file_stays(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", os.fspath(tmp_path))
    target, program = Path(tmp_path, "a.m4b"), Path(tmp_path, "ffmpeg")
    target.write_text("old")
    with pytest.raises(FileError, match="needs the program ffmpeg"):
        tts_app.export(BOOK, target)
    program.write_text("#!/bin/sh\necho Unknown encoder aac >&2\nexit 1\n")
    program.chmod(0o755)
    with pytest.raises(FileError, match="Unknown encoder aac"):
        tts_app.export(BOOK, target)
    assert target.read_text() == "old" and set(tmp_path.glob(".*")) == set()
