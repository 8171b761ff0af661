"""The zipped XML of an EPUB or DOCX. Nothing outside the archive is ever read."""

import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from lxml import etree

from resources.archive import check_unpacked_size, read_member, refusing_damage
from resources.errors import FileError
from resources.files import MEGABYTE, reason
from resources.messages import Message
from resources.text_files import MAX_TEXT_FILE_BYTES

Xml = Any  # an element of lxml
_UTF8_FLAG = 0x800


class ZippedDocument:
    def __init__(self, path: Path, zipped: zipfile.ZipFile) -> None:
        self.path, self._zipped, self._bytes_read = path, zipped, 0
        self._members = {
            _key(name): member for member in zipped.infolist() for name in _spellings(member)
        }
        self._members |= {member.filename: member for member in zipped.infolist()}

    def names(self) -> list[str]:
        return list(self._members)

    def find(self, name: str) -> str | None:
        """The name by which the archive holds this file, however its maker spelt it."""
        member = self._members.get(name) or self._members.get(_key(name))
        return member.filename if member else None

    def read(self, name: str) -> bytes:
        member = self._members[self.find(name) or name]
        self._bytes_read += member.file_size
        if self._bytes_read > MAX_TEXT_FILE_BYTES:
            limit = f"{MAX_TEXT_FILE_BYTES // MEGABYTE} MB"
            raise FileError("document_text_too_large", path=self.path, limit=limit)
        return read_member(self._zipped, member.filename)

    def xml(self, name: str, *, is_lenient: bool = False) -> Xml:
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, recover=is_lenient, remove_comments=True
        )
        root: Xml = etree.fromstring(self.read(name).lstrip(b" \t\r\n"), parser)
        if root is None:
            raise ValueError(Message("part_is_not_xml", name=name))
        return root


@contextmanager
def opened_package(path: Path, kind: str) -> Iterator[ZippedDocument]:
    try:
        with path.open("rb") as file, refusing_damage(path, kind), zipfile.ZipFile(file) as zipped:
            check_unpacked_size(path, zipped)
            yield ZippedDocument(path, zipped)
    except OSError as error:
        raise FileError("cannot_read", path=path, cause=reason(error)) from error


def _spellings(member: zipfile.ZipInfo) -> Iterator[str]:
    """The names that a member may have meant, as old archives do not state their encoding."""
    yield member.filename
    if not member.flag_bits & _UTF8_FLAG:
        for encoding in ("cp950", "gb18030", "utf-8"):
            with suppress(UnicodeError):
                yield member.orig_filename.encode("cp437").decode(encoding)


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", unquote(name)).replace("\\", "/").lstrip("/").casefold()
