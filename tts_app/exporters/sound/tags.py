"""What a player shows of an audio file."""

import struct
from typing import NamedTuple

_MAX_CHARACTERS = 250


class Tags(NamedTuple):
    title: str = ""  # of this file, which may be one chapter
    author: str = ""
    book: str = ""
    number: str = ""  # such as "3/12"

    def vorbis_comments(self) -> dict[str, str]:
        """Those that are set, by libsndfile's names."""
        pairs = zip(("title", "artist", "album", "tracknumber"), self, strict=True)
        return {name: one_line(text) for name, text in pairs if one_line(text)}


NO_TAGS = Tags()


def one_line(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))[:_MAX_CHARACTERS]


def id3(tags: Tags) -> bytes:
    """An ID3v2.3 tag in UTF-16, or nothing. libsndfile writes Latin-1, which has no Chinese."""
    frames = b""
    for name, text in zip((b"TIT2", b"TPE1", b"TALB", b"TRCK"), map(one_line, tags), strict=True):
        if text:
            body = b"\1\xff\xfe" + text.encode("utf-16-le")
            frames += name + struct.pack(">IH", len(body), 0) + body
    size = bytes(len(frames) >> shift & 0x7F for shift in (21, 14, 7, 0))  # seven bits a byte
    return frames and b"ID3\3\0\0" + size + frames
