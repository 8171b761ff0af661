"""Finding a corpus's recordings, and the text and TextGrid of each. No audio is read here."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from prosody.corpus.labels import HANZI, Label
from prosody.corpus.transcripts import key_of, name_of, parse_table
from resources.errors import FileError, InputError
from resources.messages import Message, Warn
from resources.sound_files import AUDIO_SUFFIXES
from resources.text_files import read_text

MAX_FILES = 500_000
_TEXT_SUFFIXES = (".tsv", ".csv", ".txt", ".lab", ".trn")
_GRID_SUFFIXES = (".textgrid", ".interval")
CORPUS_SUFFIXES = AUDIO_SUFFIXES + _TEXT_SUFFIXES + _GRID_SUFFIXES
_READ_ME = re.compile("read.?me|licen[cs]e|copying|说明|說明", re.IGNORECASE)
_LABEL_NAME = re.compile("label|script|te?xt|metadata|标注|文本", re.IGNORECASE)
_WORD_NAME = re.compile(rf"[\x00-\x7f]*?((?:{HANZI.pattern}[，、。！？]?)+)")


@dataclass(frozen=True)
class Entry:
    name: str  # unique in the corpus, and fit to be a file's name
    audio: Path
    label: Label | None  # from a table
    text_file: Path | None
    grid_file: Path | None


class _Listed(NamedTuple):
    place: Path  # the table's folder, joined with any folders in the row's id
    label: Label
    table: Path
    table_size: int


def find_entries(
    folder: Path, warn: Warn, *, grid_folder: Path | None = None, encoding: str | None = None
) -> list[Entry]:
    folder = folder.resolve() if folder.name in ("", "..") else folder
    files = _files_in(folder)
    recordings = _recordings(files, folder, warn)
    namesakes = _by_name(recordings.values())
    if not _having(files, _TEXT_SUFFIXES + _GRID_SUFFIXES, skip=_READ_ME):
        files = _label_files_beside(folder)
    texts = _having(files, _TEXT_SUFFIXES, skip=_READ_ME)
    own_texts = _by_name(texts)
    tables = [path for path in texts if name_of(path.stem) not in namesakes]
    listed, unreadable = _read_tables(tables, set(map(key_of, namesakes)), encoding, warn)
    grids = _by_name(_having(_files_in(grid_folder) if grid_folder else files, _GRID_SUFFIXES))
    entries = []
    for name, audio in recordings.items():
        stem = name_of(audio.stem)
        rivals = namesakes[stem]
        # `yiyang align` names a TextGrid with the folders, where the stem alone would not do.
        ours = grids[name_of(name)] if len(rivals) > 1 else []
        grid_file = ours[0] if ours else _own(audio, rivals, grids[stem])
        label = _listed_label(audio, rivals, listed[key_of(stem)], warn)
        entries.append(Entry(name, audio, label, _own(audio, rivals, own_texts[stem]), grid_file))
    if not any(entry.label or entry.text_file or entry.grid_file for entry in entries):
        if not unreadable and (words := _named_for_their_words(entries)):
            return words
        raise (unreadable[0] if unreadable else InputError("corpus_without_text", folder=folder))
    for error in unreadable:
        warn(error.message)
    return entries


def _named_for_their_words(entries: Sequence[Entry]) -> list[Entry]:
    """The entries with their file names as texts, if most are like 苹果 or cmn-苹果; else []."""
    words = [_WORD_NAME.fullmatch(entry.audio.stem) for entry in entries]
    if 2 * sum(map(bool, words)) <= len(entries):
        return []
    pairs = zip(entries, words, strict=True)
    return [replace(entry, label=Label(word[1])) if word else entry for entry, word in pairs]


def _files_in(folder: Path) -> list[Path]:
    if not os.path.isdir(folder):  # noqa: PTH112 (never raises)
        raise FileError("corpus_not_a_folder", folder=folder)
    files: list[Path] = []
    visited: set[str] = set()
    for parent, folders, names in os.walk(folder, followlinks=True):
        if (real := os.path.realpath(parent)) in visited:  # links can form a loop
            folders.clear()
            continue
        visited.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        files += [Path(parent, name) for name in names if not name.startswith(".")]
        if len(files) > MAX_FILES:
            raise FileError("too_many_corpus_files", folder=folder, limit=MAX_FILES)
    return sorted(files)


def _having(
    files: Iterable[Path], suffixes: Sequence[str], skip: re.Pattern[str] | None = None
) -> list[Path]:
    """The regular files with one of these suffixes. Reading a pipe would wait for ever."""
    found = [path for path in files if path.suffix.lower() in suffixes]
    kept = [path for path in found if not (skip and skip.search(path.name))]
    return list(filter(os.path.isfile, kept))


def _recordings(files: Sequence[Path], folder: Path, warn: Warn) -> dict[str, Path]:
    """The sound files, by a unique name: the stem, with its folders if the stem repeats."""
    paths = _having(files, AUDIO_SUFFIXES)
    if not paths:
        raise InputError("corpus_without_sound", folder=folder)
    paths.sort(key=lambda path: (path.with_suffix(""), AUDIO_SUFFIXES.index(path.suffix.lower())))
    stems = Counter(stem.name.casefold() for stem in {path.with_suffix("") for path in paths})
    recordings: dict[str, Path] = {}
    for path in paths:
        parts = path.relative_to(folder).with_suffix("").parts
        name = "_".join(parts) if stems[path.stem.casefold()] > 1 else path.stem
        if recordings.setdefault(name, path) != path:
            warn(Message("namesake_left_out", path=path, other=recordings[name].name))
    return recordings


def _label_files_beside(folder: Path) -> list[Path]:
    """The transcripts next to `folder`, in case it is only a corpus's audio folder."""
    try:
        siblings = [path for path in folder.parent.iterdir() if _LABEL_NAME.search(path.stem)]
        return sorted(file for p in siblings for file in (_files_in(p) if p.is_dir() else [p]))
    except OSError:
        return []


def _by_name(files: Iterable[Path]) -> defaultdict[str, list[Path]]:
    found = defaultdict(list)
    for path in files:
        found[name_of(path.stem)].append(path)
    return found


def _read_tables(
    paths: Sequence[Path], keys: set[str], encoding: str | None, warn: Warn
) -> tuple[defaultdict[str, list[_Listed]], list[FileError]]:
    listed, unreadable = defaultdict(list), []
    for path in paths:
        try:
            rows, strays = parse_table(read_text(path, encoding), keys)
        except FileError as error:
            unreadable.append(error)
            continue
        size = sum(bool(row.label.text) for row in rows)
        for written_id, label in rows:
            place = path.parent.joinpath(*re.split(r"[/\\]", written_id.strip()))
            listed[key_of(written_id)].append(_Listed(place, label, path, size))
        if strays:
            warn(
                Message(
                    "listed_recordings_missing", path=path, count=len(strays), example=strays[0]
                )
            )
    return listed, unreadable


def _listed_label(
    audio: Path, rivals: Sequence[Path], rows: Sequence[_Listed], warn: Warn
) -> Label | None:
    """The recording's label, from the nearest table that lists it, and then from the fullest."""
    exact = [row for row in rows if name_of(row.place.name) == name_of(audio.stem)]
    ranked = sorted(exact or rows, key=lambda row: -row.table_size)
    place = _own(audio, rivals, [row.place for row in ranked])
    own = [row for row in ranked if row.place == place]
    if any(row.table == own[0].table and row.label != own[0].label for row in own):
        warn(Message("several_texts", name=audio.stem, table=own[0].table.name))
    return own[0].label if own else None


def _own(audio: Path, rivals: Sequence[Path], places: Sequence[Path]) -> Path | None:
    """Which of the files with the recording's name is its own, by the folders that they share."""

    def nearness(recording: Path, place: Path) -> tuple[bool, int]:
        shared = len(set(recording.parent.parts) & set(place.parent.parts))
        return recording.parent == place.parent, shared

    if not places:
        return None
    best = max(places, key=lambda place: nearness(audio, place))
    return best if all(nearness(rival, best) <= nearness(audio, best) for rival in rivals) else None
