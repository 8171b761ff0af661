"""Each reader with its sample. What a reader accepts is also used, as a user's next step would."""

import zipfile
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import tts_app
from fuzzing import samples
from prosody.corpus.grids import anchors_in, label_in, readings_in
from prosody.corpus.labels import read_label
from prosody.corpus.textgrid import parse_textgrid
from prosody.corpus.transcripts import parse_single, parse_table
from resources.text_files import read_text
from textproc.dictionary.user_words import UserDictionary
from textproc.reader import read
from tts_app.documents.readers import open_document
from tts_app.project.chapters import chapter_spans
from tts_app.speech.engine import Engine

_TESTS = Path(__file__).parents[2] / "tests"
_SENTENCES = 12
_DUBBED_CHARACTERS = 2000


class Reader(NamedTuple):
    suffix: str
    sample: bytes | Mapping[str, bytes]  # a file, or the files of an archive
    use: Callable[[Path], object]


def _document(path: Path) -> None:
    project = open_document(path)
    chapter_spans(project)
    if len(project.text) > _DUBBED_CHARACTERS:
        project = replace(project, cues=())  # a cue is planned whole, and not a sentence at a time
    list(islice(Engine(project, UserDictionary({}, {})).timeline(), _SENTENCES))


def _textgrid(path: Path) -> None:
    tiers = parse_textgrid(read_text(path), path.name)
    label_in(tiers), readings_in(tiers)
    anchors_in(tiers, next(read("你好")).syllables, 1.0)


def _transcript(path: Path) -> None:
    rows, _ = parse_table(read_text(path), {"1", "2"})
    for label in [row.label for row in rows[:2]] or [parse_single(read_text(path))]:
        read_label(label, None)


def _rules(path: Path) -> None:
    tts_app.plan(tts_app.add_rules(tts_app.Project("这家店yyds（笑），见第3页。"), path))


def _voice(path: Path) -> None:
    for renderer in ("world", "psola"):
        tts_app.synthesize("四马", tts_app.Settings(voice=str(path), renderer=renderer))


def _members(path: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _encoded(members: Mapping[str, str]) -> dict[str, bytes]:
    return {name: text.encode() for name, text in members.items()}


READERS = {
    "text": Reader(".txt", samples.TEXT.encode(), _document),
    "ssml": Reader(".ssml", samples.SSML.encode(), _document),
    "markdown": Reader(".md", samples.TEXT.encode(), _document),
    "html": Reader(".html", samples.HTML.encode(), _document),
    "epub": Reader(".epub", _encoded(samples.EPUB), _document),
    "docx": Reader(".docx", _encoded(samples.DOCX), _document),
    "pdf": Reader(".pdf", samples.PDF.encode(), _document),
    "srt": Reader(".srt", samples.SRT.encode(), _document),
    "vtt": Reader(".vtt", samples.VTT.encode(), _document),
    "ass": Reader(".ass", samples.ASS.encode(), _document),
    "textgrid": Reader(".TextGrid", samples.TEXTGRID.encode(), _textgrid),
    "pitchtier": Reader(
        ".PitchTier",
        samples.PITCH_TIER.encode(),
        lambda path: tts_app.plan(tts_app.import_pitch_tier(tts_app.Project("你好"), path)),
    ),
    "transcript": Reader(".csv", samples.TRANSCRIPT.encode(), _transcript),
    "dictionary": Reader(
        ".txt",
        samples.DICTIONARY.encode(),
        lambda path: tts_app.plan("乐乐和单于在New York的银行做云计算", dictionary=path),
    ),
    "rules": Reader(".txt", (_TESTS / "textproc/data/rules-v1.txt").read_bytes(), _rules),
    "legado": Reader(".json", samples.LEGADO.encode(), _rules),
    **{
        f"project-{n}": Reader(
            ".yiyang", (_TESTS / f"app/data/version-{n}.yiyang").read_bytes(), _document
        )
        for n in (1, 2)
    },
    **{
        f"voice-{n}": Reader(".npz", _members(_TESTS / f"synthesis/data/voice-v{n}.npz"), _voice)
        for n in (1, 2)
    },
}
