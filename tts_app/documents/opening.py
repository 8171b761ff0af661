"""Which reader opens which file."""

import re
from pathlib import Path

from resources.decoding import MAX_TEXT_FILE_BYTES, decode_text
from resources.errors import FileError
from resources.files import read_bytes
from textproc.markup.detection import is_ssml
from tts_app.documents import subtitles
from tts_app.documents.wrapping import unwrap
from tts_app.project.content import Project, require_text_size
from tts_app.project.storage import PROJECT_SUFFIX, parse_project

SUFFIXES = (
    PROJECT_SUFFIX,
    ".txt",
    ".md",
    ".html",
    ".htm",
    ".epub",
    ".docx",
    ".srt",
    ".vtt",
    ".ssml",
)
_FOREIGN_STARTS = {
    b"%PDF-": "a PDF",
    b"{\\rtf": "RTF",
    b"\xd0\xcf\x11\xe0": "an old or locked Word file",
}
_PROJECT_FORMAT = re.compile(r'\A[^\u4e00-\u9fff]{0,80}\{.*?"format"\s*:\s*"yiyang-project"', re.S)


def open_document(path: Path, encoding: str | None = None, *, keep_lines: bool = False) -> Project:
    """A project as it was saved, or a document's text as a new project."""
    suffix = path.suffix.lower()
    if suffix in (".epub", ".docx"):
        from tts_app.documents import packages

        return packages.read_epub(path) if suffix == ".epub" else packages.read_docx(path)
    data = read_bytes(path, MAX_TEXT_FILE_BYTES)
    for start, kind in _FOREIGN_STARTS.items():
        if data.startswith(start):
            raise FileError(f"{path} is {kind}, which Yiyang cannot read; save it as text or DOCX")
    if suffix in (".html", ".htm", ".xhtml"):
        from tts_app.documents import markup

        return markup.project_of(markup.html_blocks(markup.decode_html(data, str(path), encoding)))
    return parse_text(decode_text(data, str(path), encoding), path, keep_lines=keep_lines)


def parse_text(text: str, path: Path, *, keep_lines: bool = False) -> Project:
    """Projects, subtitles and pages are also known by their content, as a pipe has no name."""
    suffix = path.suffix.lower()
    if suffix == PROJECT_SUFFIX or _PROJECT_FORMAT.search(text):
        return parse_project(text, path)
    require_text_size(len(text))
    if suffix in (".srt", ".vtt") or subtitles.looks_like_subtitles(text):
        return subtitles.parse_subtitles(text, str(path))
    is_markdown = suffix in (".md", ".markdown")
    if is_markdown or re.match(r"\s*<(!doctype html|html\b)", text, re.I):
        from tts_app.documents import markup

        return markup.project_of(
            (markup.markdown_blocks if is_markdown else markup.html_blocks)(text)
        )
    return Project(text if keep_lines or is_ssml(text) else unwrap(text))
