"""Projects as versioned JSON. docs/formats.md describes the fields."""

import json
from dataclasses import asdict
from itertools import pairwise
from pathlib import Path
from typing import Any

from prosody.edits import Adjustment
from prosody.plan import CONTOUR_POINTS
from resources.archive import check_format, refusing_damage
from resources.errors import InputError, require_range
from resources.files import write_text
from resources.text_files import read_text
from textproc.pinyin import is_pinyin
from textproc.sentence import Break, Override, Span
from tts_app.library import is_name
from tts_app.project.content import (
    ADJUSTMENT_RANGES,
    CONTOUR_RANGE_SEMITONES,
    MAX_CUE_TIME_S,
    MAX_PINS,
    Cue,
    Edit,
    Project,
)
from tts_app.settings import Settings

PROJECT_SUFFIX = ".yiyang"
VERSION = 2  # adds `take` to an edit, and these settings
_NEWER_SETTINGS = ("careful", "accent", "roles", "repeat", "gap_s")


def save_project(project: Project, path: Path, **notes: Any) -> None:
    """`notes` are further fields, which are no part of the project."""
    settings, *pins = map(settings_fields, (project.settings, *project.pins))
    is_newer = any(edit.adjustment.take for edit in project.edits) or any(
        name in fields for fields in (settings, *pins) for name in _NEWER_SETTINGS
    )
    fields = {
        "format": "yiyang-project",
        # Older releases can open all that does not need more.
        "version": VERSION if is_newer else 1,
        **notes,
        "settings": settings,
        "pins": pins,
        "text": project.text,
        "edits": [_edit_fields(edit) for edit in project.edits],
        "chapter_starts": project.chapter_starts,
        "cues": [asdict(cue) for cue in project.cues],
    }
    lines = (f'"{name}": {json.dumps(value, ensure_ascii=False)}' for name, value in fields.items())
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def load_project(path: Path) -> Project:
    return parse_project(read_text(path), path)


def parse_project(source: str, path: Path) -> Project:
    with refusing_damage(path, "project"):
        fields = json.loads(source)
        check_format(path, fields, "project", VERSION)
        try:
            return _project(fields)
        except InputError as error:
            raise ValueError(error) from error


def settings_fields(settings: Settings) -> dict[str, Any]:
    """Without the newer settings that are at their defaults."""
    usual = asdict(Settings())
    stored = asdict(settings).items()
    return {k: value for k, value in stored if k not in _NEWER_SETTINGS or value != usual[k]}


def parse_settings(fields: dict[str, Any]) -> Settings:
    """Stored settings name styles and voices, so that a file cannot point at another file."""
    settings = Settings(**fields)
    for name in (settings.model, settings.voice, *dict(settings.roles).values()):
        if not is_name(str(name)):
            raise InputError(f"{name!r} is a path, not the name of a style or a voice")
    return settings


def _edit_fields(edit: Edit) -> dict[str, Any]:
    fields = {"lexical": edit.override.lexical, "break": edit.override.break_level}
    fields |= asdict(edit.adjustment)
    unedited = asdict(Adjustment())
    changes = {name: value for name, value in fields.items() if value != unedited.get(name)}
    return {"span": edit.span, "part": edit.part, **changes}


def _project(fields: dict[str, Any]) -> Project:
    text = fields["text"]
    if not isinstance(text, str):
        raise InputError("text must be a string")
    text.encode()  # JSON can spell half of a surrogate pair, which is no character
    pins = tuple(parse_settings(pin) for pin in fields.get("pins", ()))
    require_range("the number of pins", len(pins), 0, MAX_PINS)
    starts = {_index("a chapter's start", i, len(text)) for i in fields.get("chapter_starts", ())}
    cues = tuple(_cue(cue, len(text)) for cue in fields.get("cues", ()))
    if any(earlier.span[1] > later.span[0] for earlier, later in pairwise(cues)):
        raise InputError("cues overlap in the text")
    settings = parse_settings(fields.get("settings", {}))
    project = Project(text, settings, pins, (), tuple(sorted(starts)), cues)
    return project.with_edits(_edit(edit, len(text)) for edit in fields.get("edits", ()))


def _edit(stored: dict[str, Any], text_length: int) -> Edit:
    fields = dict(stored)
    span = _span(fields.pop("span"), text_length)
    part = _index("part", fields.pop("part", 0), 1_000_000)
    lexical, level = fields.pop("lexical", None), fields.pop("break", None)
    if lexical is not None and not (isinstance(lexical, str) and is_pinyin(lexical)):
        raise InputError(f"{lexical!r} is not pinyin")
    break_level = None if level is None else Break(_index("break", level, Break.BREATH))
    if (contour := fields.get("contour_semitones")) is not None:
        require_range("a contour's length", len(contour), CONTOUR_POINTS, CONTOUR_POINTS)
        for value in contour:
            require_range("contour_semitones", value, *CONTOUR_RANGE_SEMITONES)
        fields["contour_semitones"] = tuple(contour)
    adjustment = Adjustment(**fields)
    if not isinstance(adjustment.take, str | None):
        raise InputError(f"a take must be a name, not {adjustment.take!r}")
    if adjustment.code is not None:
        _index("code", adjustment.code, 1000)
    for name, (low, high) in ADJUSTMENT_RANGES.items():
        require_range(name, getattr(adjustment, name), low, high)
    return Edit(span, part, Override(lexical, break_level), adjustment)


def _cue(fields: dict[str, Any], text_length: int) -> Cue:
    require_range("start_s", fields["start_s"], 0, MAX_CUE_TIME_S)
    require_range("end_s", fields["end_s"], fields["start_s"], MAX_CUE_TIME_S)
    return Cue(_span(fields["span"], text_length), fields["start_s"], fields["end_s"])


def _span(stored: Any, text_length: int) -> Span:
    start, end = stored
    end = _index("a span's end", end, text_length)
    return _index("a span's start", start, end - 1), end


def _index(name: str, value: Any, highest: int) -> int:
    if type(value) is not int or not 0 <= value <= highest:
        raise InputError(f"{name} must be a whole number from 0 to {highest:d}, not {value!r}")
    return value
