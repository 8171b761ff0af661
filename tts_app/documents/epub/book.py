"""A book's pages in reading order. A page that is lost does not cost the rest."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from posixpath import basename
from urllib.parse import unquote

from resources.archive import DAMAGE
from resources.errors import EncodingError, FileError, InputError
from tts_app.documents.epub.contents import BookPage, contents_of, with_chapters
from tts_app.documents.text.blocks import project_of
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.text.package import Xml, ZippedDocument, opened_package
from tts_app.documents.web.pages import PageReader, resolved
from tts_app.documents.web.tree import decode_html, parse_html
from tts_app.project.content import Project, require_text_size

_CONTAINER, _ENCRYPTION = "META-INF/container.xml", "META-INF/encryption.xml"


def read_epub(path: Path, omissions: Omissions) -> Project:
    with opened_package(path, "EPUB") as book:
        package_name = _package_name(book)
        package = book.xml(package_name, is_lenient=True)
        pages = list(_pages(book, _spine(book, package, package_name, omissions), omissions))
        if not pages:
            raise InputError("no_readable_page")
        project = project_of(with_chapters(pages, contents_of(book, package, package_name)))
        title, author = (package.findtext(f".//{{*}}{tag}", "") for tag in ("title", "creator"))
        return replace(project, title=" ".join(title.split()), author=" ".join(author.split()))


def _package_name(book: ZippedDocument) -> str:
    with suppress(*DAMAGE):
        name: str = book.xml(_CONTAINER).find(".//{*}rootfile").attrib["full-path"]
        if book.find(name):
            return name
    # A book that was zipped by hand often has a folder around it all.
    names = (n for n in book.names() if n.endswith(".opf") and "__macosx" not in n.lower())
    return next(names, _CONTAINER)


def _spine(
    book: ZippedDocument, package: Xml, package_name: str, omissions: Omissions
) -> list[str]:
    items = {item.get("id"): item for item in package.iter("{*}item")}
    names = []
    for reference in package.iter("{*}itemref"):
        item = items.get(reference.get("idref"))
        if item is None:
            omissions.add(Omitted.LOST_PAGES, reference.get("idref", ""))
            continue
        name, _ = resolved(item.get("href", ""), package_name)
        if item.get("media-type", "").startswith("image/"):
            omissions.add(Omitted.PICTURE_PAGES, basename(name))
        elif reference.get("linear") != "no":
            names.append(name)
        elif not any(
            word in f"{name} {item.get('properties')}".lower() for word in ("cover", "nav")
        ):
            omissions.add(Omitted.SIDE_PAGES, basename(name))
    if book.find(_ENCRYPTION):
        references = book.xml(_ENCRYPTION, is_lenient=True).iter("{*}CipherReference")
        locked = {book.find(unquote(reference.get("URI", ""))) for reference in references}
        if (locked - {None}).intersection(map(book.find, names)):
            raise FileError("book_has_drm", path=book.path)
    return list(dict.fromkeys(names))


def _pages(book: ZippedDocument, names: list[str], omissions: Omissions) -> Iterator[BookPage]:
    @cache
    def style_sheet(name: str) -> str:
        try:
            return book.read(name).decode("utf-8-sig", "replace")
        except DAMAGE:
            return ""

    reader, characters = PageReader(omissions), 0
    for number, name in enumerate(names):
        try:
            page = parse_html(decode_html(book.read(name), name))
        except (*DAMAGE, EncodingError, InputError):
            omissions.add(Omitted.LOST_PAGES, basename(name))
            continue
        links = (link for link in page.find_all("link") if link.get("rel").lower() == "stylesheet")
        sheets = dict.fromkeys(resolved(link.get("href"), name)[0] for link in links)
        blocks = reader.read(page, name, map(style_sheet, sheets))
        if number and not blocks and any(page.find_all("img", "image")):  # the first is the cover
            omissions.add(Omitted.PICTURE_PAGES, basename(name))
        characters += sum(len(block.text) for block in blocks)
        require_text_size(characters)
        yield BookPage(book.find(name) or name, blocks)
