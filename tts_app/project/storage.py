"""Projects as versioned JSON. docs/formats.md describes the fields."""

import json
from dataclasses import asdict, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from prosody.edits import Adjustment
from resources.archive import check_format, refusing_damage
from resources.errors import InputError, require_range
from resources.files import write_text
from resources.text_files import read_text
from textproc.directions import Direction
from textproc.user_rules.rule import TextRule
from tts_app.library import is_name
from tts_app.project.content import (
    MAX_CUE_TIME_S,
    MAX_PINS,
    Cue,
    Edit,
    Project,
)
from tts_app.project.directions import Directions, checked_direction, fitted_to_lines
from tts_app.settings import CHOICES, Settings, require_choice, require_whole

PROJECT_SUFFIX = ".yiyang"
VERSION = 3
_SETTINGS_OF_VERSION_2 = ("careful", "accent", "roles", "repeat", "gap_s")
_SETTINGS_OF_VERSION_3 = ("english", "words", "say_meanings")
_NEWER_SETTINGS = (*_SETTINGS_OF_VERSION_2, *_SETTINGS_OF_VERSION_3)
_RATES_BEFORE_VERSION_3 = 0.5, 3.0
_DIRECTIONS = ("lines", "speakers", "substitutes")
_CREDITS = ("title", "author")


def save_project(project: Project, path: Path, **notes: Any) -> None:
    """`notes` are further fields, which are no part of the project."""
    settings = settings_fields(project.settings)
    if any(edit.english or project.has_english_at(edit.span) for edit in project.edits):
        settings["english"] = project.settings.english  # or it would open as an older project does
    pins = [settings_fields(pin) for pin in project.pins]
    is_newest = any(each.keys() & _SETTINGS_OF_VERSION_3 for each in (settings, *pins))
    fields = {
        "format": "yiyang-project",
        "version": 3 if is_newest else _oldest_version(project),
        **notes,
        "settings": settings,
        "pins": pins,
        "text": project.text,
        **({"is_parsed": True} if project.is_parsed else {}),
        "edits": [_edit_fields(edit) for edit in project.edits],
        "chapter_starts": project.chapter_starts,
        "cues": [asdict(cue) for cue in project.cues],
    }
    newer = {name: list(map(_direction_fields, getattr(project, name))) for name in _DIRECTIONS}
    newer |= {name: getattr(project, name) for name in _CREDITS}
    newer["rules"] = [asdict(rule) for rule in project.rules]
    fields |= {name: value for name, value in newer.items() if value}
    lines = (f'"{name}": {json.dumps(value, ensure_ascii=False)}' for name, value in fields.items())
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def _oldest_version(project: Project) -> int:
    """The first version that can hold the project, so that older releases open all they can."""
    every, (slowest, fastest) = (project.settings, *project.pins), _RATES_BEFORE_VERSION_3
    if (
        any(getattr(project, name) for name in ("is_parsed", "rules", *_DIRECTIONS, *_CREDITS))
        or any(e.override.emphasis or e.override.pause_s is not None for e in project.edits)
        or not all(slowest <= settings.rate <= fastest for settings in every)
    ):
        return 3
    is_newer = any(settings_fields(each).keys() & _SETTINGS_OF_VERSION_2 for each in every)
    return 2 if is_newer or any(edit.adjustment.take for edit in project.edits) else 1


def load_project(path: Path) -> Project:
    return parse_project(read_text(path), path)


def parse_project(source: str, path: Path) -> Project:
    with refusing_damage(path, "project"):
        fields = json.loads(source)
        check_format(path, fields, "project", VERSION)
        return _project(fields)


def settings_fields(settings: Settings, *, all_of_them: bool = False) -> dict[str, Any]:
    """Without the newer settings that are at their defaults, unless `all_of_them` are wanted."""
    usual = asdict(Settings())
    stored = asdict(settings).items()
    return {k: v for k, v in stored if all_of_them or k not in _NEWER_SETTINGS or v != usual[k]}


def parse_settings(fields: dict[str, Any]) -> Settings:
    return require_names(Settings(**fields))


def require_names(settings: Settings) -> Settings:
    """Stored settings name styles and voices, so that a file cannot point at another file."""
    for name in (settings.model, settings.voice, *dict(settings.roles).values()):
        if not is_name(str(name)):
            raise InputError("path_not_a_name", name=name)
    return settings


def _edit_fields(edit: Edit) -> dict[str, Any]:
    fields: dict[str, Any] = {"lexical": edit.override.lexical, "break": edit.override.break_level}
    fields |= {"emphasis": edit.override.emphasis, "pause_s": edit.override.pause_s}
    fields |= asdict(edit.adjustment) | {"english": edit.english}
    unedited = asdict(Adjustment())
    changes = {name: value for name, value in fields.items() if value != unedited.get(name)}
    return {"span": edit.span, "part": edit.part, **changes}


def _direction_fields(direction: Direction) -> dict[str, Any]:
    usual = asdict(Direction((0, 0)))
    return {name: value for name, value in asdict(direction).items() if value != usual[name]}


def _directions(rows: list[dict[str, Any]], project: Project) -> Directions:
    spans = [project.checked_span(row["span"]) for row in rows]
    if any(earlier[1] > later[0] for earlier, later in pairwise(spans)):
        raise InputError("stretches_overlap")
    pairs = zip(rows, spans, strict=True)
    return tuple(checked_direction(**(row | {"span": span})) for row, span in pairs)


def _project(fields: dict[str, Any]) -> Project:
    text, title, author = fields["text"], fields.get("title", ""), fields.get("author", "")
    for words in (text, title, author):
        if not isinstance(words, str):
            raise InputError("text_not_a_string")
        words.encode()  # JSON can spell half of a surrogate pair, which is no character
    if not isinstance(is_parsed := fields.get("is_parsed", False), bool):
        raise InputError("not_true_or_false", name="is_parsed", value=is_parsed)
    project = Project(text, parse_settings(fields.get("settings", {})), is_parsed=is_parsed)
    pins = tuple(parse_settings(pin) for pin in fields.get("pins", ()))
    require_range("len(pins)", len(pins), 0, MAX_PINS)
    starts = fields.get("chapter_starts", ())
    starts = {require_whole("chapter_starts", start, 0, len(text)) for start in starts}
    cues = tuple(_cue(cue, project) for cue in fields.get("cues", ()))
    if any(earlier.span[1] > later.span[0] for earlier, later in pairwise(cues)):
        raise InputError("cues_overlap")
    project = replace(project, pins=pins, chapter_starts=tuple(sorted(starts)), cues=cues)
    lines, speakers, substitutes = (_directions(fields.get(n, []), project) for n in _DIRECTIONS)
    rules = tuple(TextRule(**rule) for rule in fields.get("rules", ()))
    project = replace(project, speakers=speakers, substitutes=substitutes, rules=rules)
    project = replace(project, lines=fitted_to_lines(lines, text), title=title, author=author)
    project = project.with_edits(_edit(edit, project) for edit in fields.get("edits", ()))
    return project if "english" in fields.get("settings", {}) else _with_english_as_edited(project)


def _with_english_as_edited(project: Project) -> Project:
    """Before there was a setting, edits on English words were made on Mandarin syllables."""
    edits = tuple(
        replace(edit, english="mandarin")
        if not edit.english and project.has_english_at(edit.span)
        else edit
        for edit in project.edits
    )
    if edits == project.edits:
        return project
    settings, *pins = (replace(s, english="mandarin") for s in (project.settings, *project.pins))
    return replace(project, settings=settings, pins=tuple(pins), edits=edits)


def _edit(stored: dict[str, Any], project: Project) -> Edit:
    fields = dict(stored)
    span = project.checked_span(fields.pop("span"))
    part = require_whole("part", fields.pop("part", 0), 0, 1_000_000)
    if (english := fields.pop("english", None)) is not None:
        require_choice("english", english, CHOICES["english"])
    return Edit(span, part, english=english).changed(
        break_level=fields.pop("break", None), **fields
    )


def _cue(fields: dict[str, Any], project: Project) -> Cue:
    require_range("start_s", fields["start_s"], 0, MAX_CUE_TIME_S)
    require_range("end_s", fields["end_s"], fields["start_s"], MAX_CUE_TIME_S)
    return Cue(project.checked_span(fields["span"]), fields["start_s"], fields["end_s"])
