"""The notes that were exported before, so that a later deck updates them and spoils nothing.

Anki knows a note by its GUID, and replaces it, tags and all, if the imported one is newer. So a
note keeps its GUID when it is corrected, and is dated long ago: a learner's edit is then newer.
"""

import html
import json
import re
import sqlite3
import time
import zipfile
import zlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing, suppress
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

import genanki

from resources.archive import check_format, check_unpacked_size, read_member, refusing_damage
from resources.errors import FileError
from resources.files import MEGABYTE, make_folder, read_bytes, write_text
from resources.locks import locked
from resources.messages import Message, Warn
from resources.paths import user_folder
from textproc.tokens import HANZI

VERSION = 1
NOTE_TYPE_ID = 1_712_250_313  # fixed, so that Anki knows every deck of ours as one note type
_LONG_AGO_S = 20 * 365 * 86_400
_MAX_BYTES = 200 * MEGABYTE


class DeckNote(NamedTuple):
    guid: str
    front: str  # as `front_of` gives it
    answer: str  # its readings and meaning, in no notation
    fields_hash: int
    modified_s: int = 0


Decks = dict[str, list[DeckNote]]


def front_of(text: str) -> str:
    """What stays the same in a corrected line."""
    return "".join(HANZI.findall(text)) or text


def hash_of(fields: Sequence[str]) -> int:
    return zlib.crc32("\x1f".join(fields).encode(errors="replace"))


def settled(path: Path, notes: Sequence[DeckNote], warn: Warn) -> list[DeckNote]:
    """The notes of the deck at `path`, with their final GUIDs and dates, which are remembered."""
    ledger = user_folder() / "decks.json"
    try:
        make_folder(ledger.parent)
        with locked(ledger):
            decks = _read(ledger)
            notes = _settled_among(decks, path, notes)
            kept = {note.guid: note for note in [*decks.get(path.stem, []), *notes]}
            decks[path.stem] = list(kept.values())
            stored = {name: [note._asdict() for note in own] for name, own in decks.items()}
            fields = {"format": "yiyang-decks", "version": VERSION, "decks": stored}
            write_text(ledger, json.dumps(fields))
    except FileError as error:
        warn(Message("decks_not_remembered", cause=error.message))
        return _settled_among({}, path, notes)
    return notes


def _read(ledger: Path) -> Decks:
    if not ledger.exists():
        return {}
    with refusing_damage(ledger, "decks"):
        fields = json.loads(read_bytes(ledger, _MAX_BYTES))
        check_format(ledger, fields, "decks", VERSION)
        return {name: [DeckNote(**note) for note in own] for name, own in fields["decks"].items()}


def _settled_among(decks: Decks, path: Path, notes: Sequence[DeckNote]) -> list[DeckNote]:
    fronts = {note.front for note in notes}

    def overlap(other: Sequence[DeckNote]) -> float:
        own = {note.front for note in other}
        return len(own & fronts) / max(len(own | fronts), 1)

    earlier = decks.get(path.stem) or _notes_in(path)
    # A deck that has mostly the same words is this lesson under another name.
    if not earlier and overlap(nearest := max(decks.values(), key=overlap, default=[])) > 0.5:
        earlier = nearest
    taken = {note.guid for own in (*decks.values(), earlier) for note in own}
    before = _matched(notes, earlier)
    done = []
    for number, note in enumerate(notes):
        if number in before:
            done.append(_after(before[number], note))
            continue
        while note.guid in taken:  # Anki keeps a note in one deck only
            note = note._replace(
                guid=genanki.guid_for(note.guid, path.stem.encode(errors="replace"))
            )
        taken.add(note.guid)
        done.append(note._replace(modified_s=int(time.time()) - _LONG_AGO_S))
    return done


def _matched(notes: Sequence[DeckNote], earlier: Sequence[DeckNote]) -> Mapping[int, DeckNote]:
    """Each note's earlier self. The answer comes first, to tell 还 hái from 还 huán."""
    found: dict[int, DeckNote] = {}
    keys: list[Callable[[DeckNote], object]] = [
        attrgetter("front", "answer"), attrgetter("guid"), attrgetter("front")
    ]  # fmt: skip
    for key in keys:
        used, free = set(found.values()), dict[object, list[DeckNote]]()
        for old in reversed(earlier):
            if old not in used:
                free.setdefault(key(old), []).append(old)
        for number, note in enumerate(notes):
            if number not in found and free.get(key(note)):
                found[number] = free[key(note)].pop()
    return found


def _after(old: DeckNote, note: DeckNote) -> DeckNote:
    """A changed note is dated just after its earlier self, so only an untouched copy gives way."""
    modified_s = old.modified_s + (note.fields_hash != old.fields_hash)
    return note._replace(guid=old.guid, modified_s=modified_s)


def _notes_in(path: Path) -> list[DeckNote]:
    """Those of a deck that is about to be replaced, which another computer may have written."""
    errors = (OSError, KeyError, ValueError, EOFError, FileError, zlib.error, sqlite3.Error)
    with (
        suppress(zipfile.BadZipFile, *errors),
        zipfile.ZipFile(path) as package,
        closing(sqlite3.connect(":memory:")) as collection,
    ):
        check_unpacked_size(path, package)
        collection.deserialize(read_member(package, "collection.anki2"))
        query = "select guid, flds, mod from notes where mid = ? order by id"
        notes = []
        for guid, fields, modified_s in collection.execute(query, [NOTE_TYPE_ID]):
            front = front_of(html.unescape(re.sub("<[^>]*>", "", fields.partition("\x1f")[0])))
            notes.append(DeckNote(guid, front, "", hash_of([fields]), modified_s))
        return notes
    return []
