"""The timed lines of SRT, WebVTT, YouTube's SBV and SubStation Alpha."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from resources.errors import FileError
from textproc.markup.pasted.marks import HTML_TAG
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.text.ruby import with_guide
from tts_app.documents.web.tree import without_huge_references
from tts_app.project.content import MAX_CUE_TIME_S

_TIME = r"(?:(\d{1,4}):)?([0-5]?\d):([0-5]?\d)(?:[,.，:](\d{1,3}))?"
_ARROW_TIMES = re.compile(rf"{_TIME}\s*-{{1,2}}>\s*{_TIME}(?:\s.*)?")
_COMMA_TIMES = re.compile(rf"{_TIME}\s*,\s*{_TIME}")
_TAG = re.compile(
    rf"{HTML_TAG.pattern}|<r[pt]\b[^<>]*>[^<]*|</r[pt]>|<font [^<>=]*=[^<>]*>|\{{\\[^{{}}]*\}}"
    # WebVTT's classes, speakers, languages and times.
    r"|</?(?:[ibuc]|ruby)(?:\.[\w.-]+)?>|</?(?:v|lang)(?:[. ][^<>]*)?>|<\d+:[\d:.]+>",
    re.IGNORECASE,
)
_GUIDED = re.compile(r"(?i)(?<=>)([^<>]++)(?:</rb>)?(?:<rp>[^<]*+(?:</rp>)?)?<rt\b[^<>]*+>([^<]*+)")
_LINE_BREAK = re.compile(r"</?[bB][rR]\s*/?>|\\N")
_EVENT_FIELDS = "layer,start,end,style,name,marginl,marginr,marginv,effect,text"


class TimedLines(NamedTuple):
    start_s: float
    end_s: float
    lines: list[str]
    style: str = ""


def subrip_cues(source: str, name: str, omissions: Omissions) -> list[TimedLines]:
    """The cues of an SRT, WebVTT or SBV file, which differ only in what stands between them."""
    is_webvtt = source.lstrip().startswith("WEBVTT")
    is_sbv = _COMMA_TIMES.fullmatch(source.lstrip().partition("\n")[0].strip())
    pattern = _COMMA_TIMES if is_sbv else _ARROW_TIMES
    rows = without_huge_references(source).replace("\ufeff", "").split("\n")
    found: list[TimedLines] = []
    is_in_cue, is_in_aside = False, is_webvtt
    neighbours = zip(["", *rows], rows, [*rows[1:], ""], strict=False)
    for number, (previous, row, following) in enumerate(neighbours, 1):
        line = row.strip()
        if times := pattern.fullmatch(line):
            found.append(TimedLines(*_start_and_end(times, name, number), []))
            is_in_cue = True
        elif re.match(r"[-\d:：,，.\s]*[:：][\d:：,，.\s]*-+>", line[:80]):
            raise FileError("bad_subtitle_times", name=name, line=number)
        elif line.isdigit() and _is_times(following):
            continue
        # What follows an empty line is a note or a cue's name. A line of spaces, which YouTube
        # puts inside its cues, parts them only where an editor has left it between two.
        elif is_webvtt and (not row or (not previous.strip() and _is_aside(line, following))):
            is_in_cue, is_in_aside = False, _is_aside(line, following)
        elif is_in_cue:
            found[-1].lines.extend(_words(line, omissions))
        elif line and not is_in_aside and not _is_times(following):
            omissions.add(Omitted.UNTIMED, line)
    return found


def _is_times(line: str) -> bool:
    return bool(_ARROW_TIMES.fullmatch(line.strip()))


def _is_aside(line: str, following: str) -> bool:
    """Whether the line opens a block of WebVTT that is not shown, or names the next cue."""
    return line.startswith(("WEBVTT", "NOTE", "STYLE", "REGION")) or _is_times(following)


def _words(line: str, omissions: Omissions) -> list[str]:
    guided = _GUIDED.sub(lambda ruby: with_guide(ruby[1], ruby[2], omissions), line)
    parts = (html.unescape(_TAG.sub("", part)) for part in _LINE_BREAK.split(guided))
    return [words for part in parts if (words := " ".join(part.replace("\\h", " ").split()))]


def substation_cues(source: str, name: str) -> Iterator[TimedLines]:
    columns = _EVENT_FIELDS.split(",")
    for number, line in enumerate(source.split("\n"), 1):
        kind, _, rest = line.partition(":")
        kind = kind.strip().lower()
        if kind == "format" and rest.strip().lower().endswith("text"):
            columns = "".join(rest.lower().split()).split(",")
        elif kind in ("dialogue", "comment"):
            event = dict(
                zip(columns, map(str.strip, rest.split(",", len(columns) - 1)), strict=False)
            )
            # Aegisub's karaoke keeps each sung line as a comment, and draws it many times as "fx".
            effect = event.get("effect", "").lower()
            if effect == "fx" or (kind == "comment" and effect != "karaoke"):
                continue
            times = _ARROW_TIMES.fullmatch(f"{event.get('start')} --> {event.get('end')}")
            if not times or "text" not in event:
                raise FileError("bad_subtitle_times", name=name, line=number)
            start_s, end_s = _start_and_end(times, name, number)
            yield TimedLines(start_s, end_s, _event_words(event["text"]), event.get("style", ""))


def _event_words(text: str) -> list[str]:
    """The lines of an ASS event, without what is in braces and without drawings."""
    words, is_drawing = [], False
    for place, part in enumerate(re.split(r"\{([^{}]*)\}", text)):
        if place % 2 and (scales := re.findall(r"\\p(\d)", part)):
            is_drawing = scales[-1] != "0"
        elif not place % 2 and not is_drawing:
            words.append(part.replace("\\h", " "))
    return list(filter(None, map(str.strip, re.split(r"\\[Nn]", "".join(words)))))


def _start_and_end(times: re.Match[str], name: str, line: int) -> tuple[float, float]:
    start_s, end_s = (
        3600 * int(hours or 0) + 60 * int(minutes) + int(seconds) + float(f"0.{fraction or 0}")
        for hours, minutes, seconds, fraction in (times.groups()[:4], times.groups()[4:])
    )
    if end_s < start_s:
        raise FileError("cue_ends_before_start", name=name, line=line)
    if end_s > MAX_CUE_TIME_S:
        raise FileError("cue_time_past_limit", name=name, line=line, limit=MAX_CUE_TIME_S // 3600)
    return start_s, end_s
