"""EPUB and DOCX, which are zipped XML. Nothing outside the archive is ever read."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from lxml import etree

from resources.archive import check_unpacked_size, read_member, refusing_damage
from resources.decoding import MAX_TEXT_FILE_BYTES
from resources.errors import FileError
from resources.files import MEGABYTE, reason
from tts_app.documents.markup import TextBlock, decode_html, html_blocks, project_of
from tts_app.project.content import Project

_MARKUP_NAME = re.compile("ml$|htm$|opf$|rels$", re.IGNORECASE)
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
# Phonetic guides, text that was moved away, and a text box's copy for older programs.
_WORD_SILENT = (f"{_WORD}rt", f"{_WORD}moveFrom", "{*}Fallback")
_WORD_BREAKS = {f"{_WORD}br": "\n", f"{_WORD}cr": "\n", f"{_WORD}noBreakHyphen": "-"}


@contextmanager
def _opened(path: Path, kind: str) -> Iterator[zipfile.ZipFile]:
    try:
        with refusing_damage(path, kind), zipfile.ZipFile(path) as zipped:
            check_unpacked_size(path, zipped)
            markup = (m for m in zipped.infolist() if _MARKUP_NAME.search(m.filename))
            if sum(member.file_size for member in markup) > MAX_TEXT_FILE_BYTES:
                limit = f"{MAX_TEXT_FILE_BYTES // MEGABYTE} MB"
                raise FileError(
                    f"the text of {path} unpacks to over the limit of {limit}; split it"
                )
            yield zipped
    except OSError as error:
        raise FileError(f"cannot read {path}: {reason(error)}; check the path") from error


def read_epub(path: Path) -> Project:
    with _opened(path, "EPUB") as zipped:
        return project_of(_epub_blocks(zipped, path))


def _epub_blocks(zipped: zipfile.ZipFile, path: Path) -> Iterator[TextBlock]:
    """The pages in reading order. Each page is a chapter, as it is in a reader's contents."""

    def xml(name: str) -> Any:
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        return etree.fromstring(read_member(zipped, name), parser)

    package_name = xml("META-INF/container.xml").find(".//{*}rootfile").attrib["full-path"]
    package = xml(package_name)
    items = {item.get("id"): item for item in package.iter("{*}item")}
    locked = set()
    if "META-INF/encryption.xml" in zipped.namelist():
        references = xml("META-INF/encryption.xml").iter("{*}CipherReference")
        locked = {unquote(reference.get("URI", "")) for reference in references}
    spine = [ref.get("idref") for ref in package.iter("{*}itemref") if ref.get("linear") != "no"]
    pages = [items[i] for i in dict.fromkeys(spine) if "html" in items[i].get("media-type", "html")]
    for item in pages:
        relative = unquote(item.attrib["href"].partition("#")[0])
        name = posixpath.normpath(posixpath.join(posixpath.dirname(package_name), relative))
        if name in locked:
            raise FileError(f"{path} is locked with DRM; use a copy without it")
        blocks = html_blocks(decode_html(read_member(zipped, name), f"{name} in {path}"))
        if len(pages) > 1:
            blocks = [TextBlock(block.text, int(i == 0)) for i, block in enumerate(blocks)]
        yield from blocks


def read_docx(path: Path) -> Project:
    import docx

    with _opened(path, "DOCX") as zipped:
        # python-docx loads every part, so it gets a copy whose pictures are empty.
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as slim:
            for name in set(zipped.namelist()):
                slim.writestr(name, read_member(zipped, name) if _MARKUP_NAME.search(name) else b"")
        document = docx.Document(copy)
        levels = {}
        for style in document.styles:
            if heading := re.fullmatch(r"heading (\d)", style.name or "", re.I):
                levels[style.style_id] = int(heading[1])
        body = document.element.body
        etree.strip_elements(body, *_WORD_SILENT, with_tail=False)
        return project_of(
            TextBlock(line.strip(), 0 if i else levels.get(paragraph.style, 0))
            for paragraph in body.iter(f"{_WORD}p")
            for i, line in enumerate(_paragraph_text(paragraph).split("\n"))
            if line.strip()
        )


def _paragraph_text(paragraph: Any) -> str:
    """Unlike python-docx's own `text`, with tracked insertions, fields and content controls."""
    pieces = []
    for element in paragraph.iter(f"{_WORD}t", f"{_WORD}tab", *_WORD_BREAKS):
        if next(element.iterancestors(f"{_WORD}p")) is paragraph:  # not in a text box's paragraph
            is_text = element.tag == f"{_WORD}t"
            pieces.append(element.text or "" if is_text else _WORD_BREAKS.get(element.tag, " "))
    return "".join(pieces)
