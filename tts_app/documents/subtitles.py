"""Reading SRT and WebVTT, to be dubbed."""

import html
import re

from resources.errors import FileError
from tts_app.documents.markup import without_huge_references
from tts_app.documents.wrapping import join_lines
from tts_app.project.content import MAX_CUE_TIME_S, Cue, Project

_TIME = r"(?:(\d{1,4}):)?([0-5]?\d):([0-5]?\d)(?:[,.，:](\d{1,3}))?"
_TIMES = re.compile(rf"\s*{_TIME}\s*-{{1,2}}>\s*{_TIME}(?:\s.*)?")
_STYLING = re.compile(
    r"<rt>[^<]*</rt>|</?(?:[ibuscv]|font|ruby|lang)\b[^<>]*>|<[\d:.]+>|\{\\[^{}]*\}", re.I
)


def looks_like_subtitles(text: str) -> bool:
    first, second, *_ = [*text.lstrip()[:200].split("\n"), ""]
    return first.startswith("WEBVTT") or bool(first.strip().isdigit() and _TIMES.fullmatch(second))


def parse_subtitles(source: str, name: str) -> Project:
    """One line of text for each cue, in order of time."""
    is_webvtt = source.lstrip().startswith("WEBVTT")
    found: list[tuple[float, float, list[str]]] = []
    lines = [line.strip() for line in without_huge_references(source).split("\n")]
    is_in_cue = False
    for number, (line, following) in enumerate(zip(lines, [*lines[1:], ""], strict=True), 1):
        if times := _TIMES.fullmatch(line):
            found.append((*_start_and_end(times, f"{name}, line {number}"), []))
            is_in_cue = True
        elif re.match(r"[-\d:：,，.\s]*[:：][\d:：,，.\s]*-+>", line[:80]):
            raise FileError(
                f"{name}, line {number}: bad times; write them as 00:00:01,000 --> 00:00:02,500"
            )
        elif not line:
            is_in_cue = is_in_cue and not is_webvtt  # what follows is a note or a cue's name
        elif line.isdigit() and _TIMES.fullmatch(following):
            continue
        elif is_in_cue:
            found[-1][2].append(html.unescape(_STYLING.sub("", line)).replace("\\N", " "))
    if not found:
        raise FileError(f"{name} has no subtitle times; give an SRT or WebVTT file")
    texts, cues, position = [], [], 0
    for start_s, end_s, words in sorted(found, key=lambda cue: cue[0]):
        # A dash opens each speaker's line, and is no minus sign.
        text = join_lines([re.sub(r"^-(?!\d)\s*", "", line) for line in words or [""]]) + "\n"
        texts.append(text)
        cues.append(Cue((position, position + len(text)), start_s, end_s))
        position += len(text)
    return Project("".join(texts), cues=tuple(cues))


def _start_and_end(times: re.Match[str], place: str) -> tuple[float, float]:
    start_s, end_s = (
        3600 * int(hours or 0) + 60 * int(minutes) + int(seconds) + float(f"0.{fraction or 0}")
        for hours, minutes, seconds, fraction in (times.groups()[:4], times.groups()[4:])
    )
    if end_s < start_s:
        raise FileError(f"{place}: the cue ends before it starts; correct its times")
    if end_s > MAX_CUE_TIME_S:
        raise FileError(f"{place}: the time is past the limit of {MAX_CUE_TIME_S // 3600} hours")
    return start_s, end_s
