"""Which reader opens which file. Each is imported when it is needed, so that text starts fast."""

import re
import zipfile
from contextlib import suppress
from pathlib import Path

from resources.archive import DAMAGE
from resources.errors import FileError
from resources.files import read_bytes
from resources.messages import Message, Warn, ignore
from resources.text_files import MAX_TEXT_FILE_BYTES, decode_text
from textproc.markup.detection import is_ssml
from textproc.reader import is_list
from tts_app.documents.text.blocks import project_of
from tts_app.documents.text.hard_wraps import unwrap
from tts_app.documents.text.omissions import Omissions
from tts_app.project.content import Project, require_text_size
from tts_app.project.storage import PROJECT_SUFFIX, parse_project

_PAGES = (".html", ".htm", ".xhtml")
_SUBTITLES = (".srt", ".vtt", ".ass", ".ssa", ".sbv")
_TABLES = (".csv", ".tsv")
_BINARIES = (".epub", ".docx", ".pdf", ".xlsx")
SUFFIXES = (PROJECT_SUFFIX, ".txt", ".md", *_PAGES, *_BINARIES, *_TABLES, *_SUBTITLES, ".ssml")
_FOREIGN_STARTS = {
    b"{\\rtf": "RTF",
    b"\xd0\xcf\x11\xe0": Message("old_word_file"),
    b"PK\x03\x04": Message("foreign_archive"),
}
_PROJECT_FORMAT = re.compile(r'\A[^\u4e00-\u9fff]{0,80}\{.*?"format"\s*:\s*"yiyang-project"', re.S)
_SUBTITLES_START = re.compile(
    r"\s*+(?:WEBVTT|\[Script Info\]|\d++[ \t]*+\n[ \t]*+\d+:\d[\d:,.， ]{0,20}-{1,2}>)"
)
_ANKI_START = re.compile(r"#(?:separator|html):")
_PAGE_START = re.compile(r"\s*+(?:<\?xml[^<>]*+>\s*+)?<(?:!doctype html|html\b)", re.IGNORECASE)


def open_document(
    path: Path, encoding: str | None = None, *, keep_lines: bool = False, warn: Warn = ignore
) -> Project:
    """A project as it was saved, or a document's text as a new project.

    `warn` is told of each kind of thing that is left out.
    """
    omissions = Omissions()
    kind = _kind_of(path)
    if kind == ".epub":
        from tts_app.documents.epub.book import read_epub

        project = read_epub(path, omissions)
    elif kind == ".docx":
        from tts_app.documents.word.body import read_docx

        project = read_docx(path, omissions)
    elif kind == ".pdf":
        from tts_app.documents.pdf.document import read_pdf

        project = read_pdf(path, omissions)
    elif kind == ".xlsx":
        from tts_app.documents.tables import read_workbook

        project = read_workbook(path, omissions)
    else:
        project = _project_in(_text_in(path, encoding), path, keep_lines, omissions)
    omissions.report(path.name, warn)
    return project


def parse_text(text: str, path: Path, *, keep_lines: bool = False, warn: Warn = ignore) -> Project:
    omissions = Omissions()
    project = _project_in(text, path, keep_lines, omissions)
    omissions.report(path.name, warn)
    return project


def _kind_of(path: Path) -> str:
    """The suffix of the format that the file's first bytes show, or else its own suffix."""
    with suppress(OSError, *DAMAGE):
        if path.is_file():  # a pipe can be read only once
            with path.open("rb") as file:
                start = file.read(5)
            if start == b"%PDF-":
                return ".pdf"
            if start.startswith(b"PK"):
                with zipfile.ZipFile(path) as zipped:
                    names = zipped.namelist()
                if any(name.startswith("word/") for name in names):
                    return ".docx"
                if "xl/workbook.xml" in names:
                    return ".xlsx"
                if any(name.endswith(".opf") for name in names):
                    return ".epub"
            elif start.startswith(tuple(_FOREIGN_STARTS)):
                return ""
    return path.suffix.lower()


def _text_in(path: Path, encoding: str | None) -> str:
    data = read_bytes(path, MAX_TEXT_FILE_BYTES)
    for start, kind in _FOREIGN_STARTS.items():
        if data.startswith(start):
            raise FileError("foreign_document", path=path, kind=kind)
    if path.suffix.lower() in _PAGES:
        from tts_app.documents.web.tree import decode_html

        return decode_html(data, str(path), encoding)
    return decode_text(data, str(path), encoding)


def _project_in(text: str, path: Path, keep_lines: bool, omissions: Omissions) -> Project:
    """The project that a text holds, by its suffix or, as a pipe has none, by its content."""
    suffix = path.suffix.lower()
    if suffix in _PAGES or _PAGE_START.match(text):
        from tts_app.documents.web.pages import html_blocks

        return project_of(html_blocks(text, omissions))
    if suffix == PROJECT_SUFFIX or _PROJECT_FORMAT.search(text):
        return parse_project(text, path)
    if suffix in _SUBTITLES or _SUBTITLES_START.match(text):
        from tts_app.documents.subtitles.cues import parse_subtitles

        return parse_subtitles(text, str(path), omissions)
    require_text_size(len(text))
    if suffix in (".md", ".markdown"):
        from tts_app.documents.web.markdown import markdown_blocks

        return project_of(markdown_blocks(text, omissions))
    if suffix in _TABLES or _ANKI_START.match(text) or is_list(text, None):
        from tts_app.documents.tables import read_delimited

        return read_delimited(text, path.name, omissions)
    if keep_lines or is_ssml(text) or (unwrapped := unwrap(text)) == text:
        return Project(text)
    from textproc.vocabulary.lists import has_word_list

    return Project(text if has_word_list(text) else unwrapped)
