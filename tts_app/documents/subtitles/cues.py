"""Subtitles as a project, with one line of text for each cue, in order of time."""

import re

from resources.errors import FileError
from tts_app.documents.subtitles.formats import subrip_cues, substation_cues
from tts_app.documents.subtitles.spoken_lines import (
    merged,
    without_frames,
    without_repeats,
    without_translations,
)
from tts_app.documents.text.hard_wraps import join_lines
from tts_app.documents.text.omissions import Omissions
from tts_app.project.content import Cue, Project

_SUBSTATION = re.compile(r"(?im)^\[(?:Script Info|Events)\]")


def parse_subtitles(source: str, name: str, omissions: Omissions | None = None) -> Project:
    omissions = omissions or Omissions()
    if _SUBSTATION.search(source):
        events = (cue for cue in substation_cues(source, name) if cue.lines)
        found = without_frames(sorted(events, key=lambda cue: cue.start_s), omissions)
    else:
        found = subrip_cues(source, name, omissions)
    if not found:
        raise FileError("no_subtitle_times", name=name)
    found.sort(key=lambda cue: cue.start_s)
    texts, cues, position = [], [], 0
    for start_s, end_s, lines, _ in merged(without_translations(without_repeats(found), omissions)):
        # A dash or >> opens each speaker's line, and is no sign of arithmetic.
        text = (
            join_lines([re.sub(r"^(?:-(?!\d)|>>)\s*", "", line) for line in lines or [""]]) + "\n"
        )
        texts.append(text)
        cues.append(Cue((position, position + len(text)), start_s, end_s))
        position += len(text)
    return Project("".join(texts), cues=tuple(cues), is_parsed=True)
