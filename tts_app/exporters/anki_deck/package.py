"""An Anki deck with a note for each line: its characters, reading, meaning and sound."""

import hashlib
import itertools
import json
import re
import sqlite3
import time
import zipfile
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from html import escape
from pathlib import Path
from typing import BinaryIO

import genanki

from textproc.sentence import Span, VocabularyEntry
from textproc.tokens import is_hanzi
from textproc.vocabulary.lists import list_lines
from tts_app.exporters.anki_deck.ledger import NOTE_TYPE_ID, DeckNote, front_of, hash_of, settled
from tts_app.exporters.handout import coloured, line_as_mp3
from tts_app.speech.annotation import Notation, Ruby, annotated_line, reading_line
from tts_app.speech.engine import Engine
from tts_app.speech.timeline import Placed, end_to_end, line_timelines, within

_HANZI, _PINYIN = '<div class="hanzi">{{Hanzi}}</div>', "<div>{{Pinyin}}</div>"
_QUESTION = "{{FrontSide}}<hr id=answer>"
_MODEL = genanki.Model(
    NOTE_TYPE_ID,
    "Yiyang",
    fields=[{"name": name} for name in ("Hanzi", "Pinyin", "Sound")],
    templates=[
        {"name": "Read", "qfmt": _HANZI, "afmt": _QUESTION + _PINYIN + "{{Sound}}"},
        {"name": "Listen", "qfmt": "{{Sound}}", "afmt": _QUESTION + _HANZI + _PINYIN},
    ],
    css=".card { font: 24px sans-serif; text-align: center } .hanzi { font-size: 56px }",
)  # fmt: skip
# Older than any learner's styling, which an import would otherwise replace.
_NOTE_TYPE_MODIFIED_S = 1_000_000_000
_GLOSS = re.compile(r" ?[(（\[【][^()（）\[\]【】\0]*[^\W\d][^()（）\[\]【】\0]*[)）\]】]")


def write_deck(
    file: BinaryIO, path: Path, engine: Engine, timeline: Iterable[Placed], notation: Notation
) -> None:
    """genanki's own writer needs the sounds as files and leaves one behind, so we pack them."""
    sounds: dict[str, int] = {}
    cards: dict[tuple[str, str], tuple[DeckNote, list[str]]] = {}
    with zipfile.ZipFile(file, "w") as package:
        for whole in line_timelines(timeline):
            # A meaning that is said would give away the answer.
            line = list(end_to_end(p for p in whole if not p.plan.sentence.is_meaning))
            pieces = _without_glosses(annotated_line(line, notation))
            entry, text = line[0].plan.sentence.entry, "".join(piece.text for piece in pieces)
            said = [s.lexical for placed in line for s in placed.plan.sentence.syllables]
            answer = " ".join([*dict.fromkeys(said), entry.meaning if entry else ""])
            if not said or (text, answer) in cards:
                continue
            sound = line_as_mp3(engine, line)
            # All decks' sounds share one folder, so each is named by its content.
            sound_name = f"yiyang-{hashlib.sha256(sound).hexdigest()[:20]}.mp3"
            if sound_name not in sounds:
                package.writestr(str(sounds.setdefault(sound_name, len(sounds))), sound)
            fields = [*_sides(pieces, entry), f"[sound:{sound_name}]"]
            note = DeckNote(_first_guid(engine, line), front_of(text), answer, hash_of(fields))
            cards[text, answer] = note, fields
        notes = settled(path, [note for note, _ in cards.values()], engine.warn)
        collection = _collection(path.stem, notes, [fields for _, fields in cards.values()])
        package.writestr("collection.anki2", collection, zipfile.ZIP_DEFLATED)
        package.writestr("media", json.dumps({number: name for name, number in sounds.items()}))


def _without_glosses(pieces: list[Ruby]) -> list[Ruby]:
    """Letters in brackets that are not said are a reading, as in 苹果（píngguǒ）."""
    unsaid = "".join("\0" if piece.syllable else piece.text for piece in pieces)
    hidden = {place for gloss in _GLOSS.finditer(unsaid) for place in range(*gloss.span())}
    return [piece for place, piece in enumerate(pieces) if place not in hidden]


def _sides(pieces: list[Ruby], entry: VocabularyEntry | None) -> list[str]:
    """The meaning goes under the reading: with a new field, Anki would update no older note."""
    front = "".join(coloured(piece.text, piece.tone) for piece in pieces)
    readings = reading_line(pieces) if any(piece.reading for piece in pieces) else []
    back = " ".join(coloured(piece.reading, piece.tone) for piece in readings)
    if entry:
        meaning = " ".join(filter(None, [entry.part_of_speech, entry.meaning]))
        for name, text in (("meaning", meaning), ("example", entry.example)):
            back += f'<div class="{name}">{escape(text)}</div>' * bool(text)
    return [side.replace("[", "&#91;") for side in (front, back)]


def _collection(name: str, notes: Sequence[DeckNote], fields: Sequence[list[str]]) -> bytes:
    deck_id = int(hashlib.sha256(name.encode(errors="replace")).hexdigest()[:10], 16)
    deck = genanki.Deck(deck_id, name)
    for due, (note, own) in enumerate(zip(notes, fields, strict=True), 1):
        deck.add_note(genanki.Note(_MODEL, own, guid=note.guid, due=due))
    with closing(sqlite3.connect(":memory:")) as collection:
        ids = itertools.count(int(1000 * time.time()))
        genanki.Package(deck).write_to_db(collection.cursor(), _NOTE_TYPE_MODIFIED_S, ids)
        collection.execute("create index by_guid on notes (guid)")
        dates = [(note.modified_s, note.guid) for note in notes]
        collection.executemany("update notes set mod = ? where guid = ?", dates)
        collection.execute("drop index by_guid")
        collection.commit()
        return collection.serialize()


def _first_guid(engine: Engine, line: Sequence[Placed]) -> str:
    """The GUID that release fc2cde7 gave the line, so that its learners keep their progress.

    That release said English in Mandarin syllables, and knew no lists.
    """
    project, first = engine.project, line[0].plan.sentence
    if first.entry or not all(
        is_hanzi(s.hanzi) and not s.phones for p in line for s in p.plan.sentence.syllables
    ):
        span = first.span[0], line[-1].plan.sentence.span[1]
        settings = replace(project.settings, english="mandarin", words=False)
        if first.entry:
            project = project.excerpt(*_naming_span(project.text, first.syllables[0].span[0]))
            span = 0, len(project.text)
        older = Engine(replace(project, settings=settings), engine.dictionary, traits=engine.traits)
        line = list(within(older.plans(span[0]), span))
    pieces = annotated_line(line, Notation())
    said = [s.lexical for placed in line for s in placed.plan.sentence.syllables]
    return str(genanki.guid_for(*(piece.text for piece in pieces), *dict.fromkeys(said)))


def _naming_span(text: str, place: int) -> Span:
    """An entry's line, or only its word if that release would have said its pinyin as well."""
    lines = list_lines(text)
    line = lines[bisect_right(lines, place, key=lambda line: line.span[0]) - 1]
    start, end = line.field_spans.get("readings", (0, 0))
    is_said = start < end and text[start - 1 : start] not in tuple("(（[【{")
    return line.field_spans["word"] if is_said else line.span
