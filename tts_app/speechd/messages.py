"""A message from Speech Dispatcher as SSML for the engine, with its index marks set aside.

It is SSML even where the client sent plain text, so that no text on a screen is taken for markup.
"""

import html
import re
from typing import NamedTuple

from tts_app.speechd.names import character_name, key_name, with_named_signs
from tts_app.speechd.options import SpeechOptions

OPENING, CLOSING = "<speak>", "</speak>"
_TAG = re.compile(r"""(<[/?!]?[A-Za-z-](?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+>)""")
_MARK = re.compile(r"""<mark\s+name\s*=\s*(["'])(.*?)\1""", re.DOTALL)
_DROPPED = re.compile(r"</?(?:speak|mark)\b|<[?!]")
_ENTITY = re.compile(r"&#?\w{1,10};")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Script(NamedTuple):
    markup: str
    marks: list[tuple[int, str]]  # each one's index in the markup, and its name


def script_of(command: str, data: str, options: SpeechOptions, follows_tags: bool = True) -> Script:
    if data == "<speak>space</speak>" and options.is_chinese:
        command, data = "CHAR", "space"  # which Speech Dispatcher has turned into this text
    if command == "SPEAK":
        return _spoken_text(data, options, follows_tags)
    if command == "SOUND_ICON":
        words = re.sub("[-_]", " ", data)
    else:  # a CHAR is one character, or "space"
        words = key_name(data or "\n", options)
    return Script(OPENING + _escaped(words) + CLOSING, [])


def _spoken_text(data: str, options: SpeechOptions, follows_tags: bool) -> Script:
    parts = _TAG.split(data)
    parts[::2] = map(_unescaped, parts[::2])
    # Screen readers send the character under the caret as a text, too.
    whole = "".join(parts[::2])
    is_spelt = options.is_spelling or len(whole.strip() or whole) == 1
    pieces, length, marks = [OPENING], len(OPENING), []
    for i, part in enumerate(parts):
        piece = ""
        if i % 2 == 0 and is_spelt:
            characters = part if options.is_spelling or len(whole) == 1 else part.strip()
            names = (character_name(c, options) + "，" for c in characters)
            piece = _escaped("".join(names))
        elif i % 2 == 0:
            piece = _escaped(_with_ended_lines(with_named_signs(part, options)))
        elif mark := _MARK.match(part):
            marks.append((length, " ".join(_unescaped(mark[2]).splitlines())))
        elif follows_tags and not is_spelt and not _DROPPED.match(part):
            piece = part
        pieces.append(piece)
        length += len(piece)
    return Script("".join(pieces) + CLOSING, marks)


def _with_ended_lines(text: str) -> str:
    """SSML takes a line's end for a space, but on a screen it ends an item."""
    *lines, last = text.split("\n")
    ended = (line + "。" * line.rstrip(" \t\r)）")[-1:].isalnum() for line in lines)
    return " ".join([*ended, last])


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def _escaped(text: str) -> str:
    return html.escape(_NOT_IN_XML.sub(" ", text), quote=False)
