"""One file for each line of a text, named by its number or by its words."""

import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from resources.errors import InputError
from resources.files import check_replaceable, make_folder
from resources.progress import Progress
from resources.system.windows import is_device_name
from synthesis.renderers import usable_renderer
from textproc.dictionary.user_words import UserDictionary
from textproc.markup.showing import ShownText
from tts_app.exporters.formats import export_file, refuse_overwriting
from tts_app.project.content import Project
from tts_app.speech.annotation import Notation
from tts_app.speech.engine import Engine, Warn

NAMINGS = ("number", "text")
_MAX_NAME_CHARACTERS = 50  # of four bytes each at most, where a name may have 255
_FULL_WIDTH = str.maketrans('<>:"/\\|?', "＜＞：＂／＼｜？")


def line_engines(
    project: Project, dictionary: UserDictionary, warn: Warn
) -> Iterator[tuple[int, Engine]]:
    """An engine for each non-empty line, with the line's number in the input."""
    start = 0
    if not project.text.strip():
        raise InputError("there is nothing to say: every line is empty; give some text")
    for number, line in enumerate(project.text.split("\n"), 1):

        def warn_of_line(message: str, number: int = number) -> None:
            warn(f"line {number}: {message}")

        if line.strip():
            excerpt = project.excerpt(start, start + len(line))
            yield number, Engine(excerpt, dictionary, warn_of_line)
        start += len(line) + 1


def line_paths(text: str, folder: Path, suffix: str, naming: str) -> list[Path]:
    """One for each non-empty line. A name that repeats, in any case, gets (2), (3) ..."""
    if naming not in NAMINGS:
        raise InputError(f"name must be one of {', '.join(NAMINGS)}, not {naming!r}")
    paths, taken, counts = [], set[str](), dict[str, int]()
    for count, line in enumerate(filter(str.strip, text.split("\n")), 1):
        stem = name = (_safe_name(line) if naming == "text" else "") or f"{count:04d}"
        while name.casefold() in taken:
            counts[stem] = counts.get(stem, 1) + 1
            name = f"{stem} ({counts[stem]})"
        taken.add(name.casefold())
        paths.append(folder / f"{name}{suffix}")
    return paths


def _safe_name(line: str) -> str:
    """As Windows allows, whatever the system, since the files get passed around."""
    words = unicodedata.normalize("NFC", ShownText(line).between(0, len(line)))
    name = "".join(filter(str.isprintable, words)).translate(_FULL_WIDTH)
    name = name.lstrip(". -")[:_MAX_NAME_CHARACTERS].rstrip(". 。")
    return f"_{name}" if is_device_name(name) else name


def export_lines(
    project: Project,
    paths: Sequence[Path],
    dictionary: UserDictionary,
    *,
    sources: Sequence[Path],
    rate_hz: int,
    notation: Notation,
    warn: Warn,
    progress: Progress,
) -> None:
    """`paths` are from `line_paths`."""
    for path in paths:
        refuse_overwriting(path, sources)
        check_replaceable(path)
    # Chosen here, so that a stand-in is announced once and not for each line.
    renderer = usable_renderer(project.settings.renderer, warn)
    project = replace(project, settings=replace(project.settings, renderer=renderer))
    for done, (number, engine) in enumerate(line_engines(project, dictionary, warn)):
        make_folder(paths[done].parent)
        with naming_line(number):
            export_file(paths[done], engine, engine.timeline(), rate_hz, notation)
        progress("Speaking", done + 1, len(paths))


@contextmanager
def naming_line(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"input line {number}: {error}") from error
