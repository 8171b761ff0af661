"""An Anki deck with a note for each line: its characters, its reading and its sound."""

import hashlib
import itertools
import json
import sqlite3
import time
import zipfile
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from typing import BinaryIO

import genanki

from textproc.tokens import is_hanzi
from tts_app.exporters.handout import coloured, line_as_mp3
from tts_app.speech.annotation import Notation, annotated_line, reading_line
from tts_app.speech.engine import Engine
from tts_app.speech.timeline import Placed, line_timelines, within

_HANZI, _PINYIN = '<div class="hanzi">{{Hanzi}}</div>', "<div>{{Pinyin}}</div>"
_QUESTION = "{{FrontSide}}<hr id=answer>"
_MODEL = genanki.Model(
    1_712_250_313,  # fixed, so that Anki knows every deck of ours as one note type
    "Yiyang",
    fields=[{"name": name} for name in ("Hanzi", "Pinyin", "Sound")],
    templates=[
        {"name": "Read", "qfmt": _HANZI, "afmt": _QUESTION + _PINYIN + "{{Sound}}"},
        {"name": "Listen", "qfmt": "{{Sound}}", "afmt": _QUESTION + _HANZI + _PINYIN},
    ],
    css=".card { font: 24px sans-serif; text-align: center } .hanzi { font-size: 56px }",
)  # fmt: skip


def write_deck(
    file: BinaryIO, name: str, engine: Engine, timeline: Iterable[Placed], notation: Notation
) -> None:
    """genanki's own writer needs the sounds as files and leaves one behind, so we pack them."""
    deck = genanki.Deck(
        int(hashlib.sha256(name.encode(errors="replace")).hexdigest()[:10], 16), name
    )
    media: dict[str, str] = {}
    guids = set()
    with zipfile.ZipFile(file, "w") as package:
        for line in line_timelines(timeline):
            pieces = annotated_line(line, notation)
            if (
                not any(piece.syllable for piece in pieces)
                or (guid := _guid(engine, line)) in guids
            ):
                continue
            guids.add(guid)
            sound = line_as_mp3(engine, line)
            # All decks' sounds share one folder, so each is named by its content.
            sound_name = f"yiyang-{hashlib.sha256(sound).hexdigest()[:20]}.mp3"
            if sound_name not in media.values():
                package.writestr(str(len(media)), sound)
                media[str(len(media))] = sound_name
            hanzi = "".join(coloured(piece.text, piece.tone) for piece in pieces)
            readings = reading_line(pieces) if any(piece.reading for piece in pieces) else []
            pinyin = " ".join(coloured(p.reading, p.tone) for p in readings).replace("[", "&#91;")
            fields = [hanzi.replace("[", "&#91;"), pinyin, f"[sound:{sound_name}]"]
            deck.add_note(genanki.Note(_MODEL, fields, guid=guid, due=len(guids)))
        with closing(sqlite3.connect(":memory:")) as collection:
            now_s = time.time()
            ids = itertools.count(int(1000 * now_s))
            genanki.Package(deck).write_to_db(collection.cursor(), now_s, ids)
            collection.commit()
            package.writestr("collection.anki2", collection.serialize(), zipfile.ZIP_DEFLATED)
        package.writestr("media", json.dumps(media))


def _guid(engine: Engine, line: Sequence[Placed]) -> str:
    """The same line in a later export updates its note, and keeps the learner's progress.

    English counts by its Mandarin syllables, as it did before it had phones.
    """
    project = engine.project
    if not all(is_hanzi(s.hanzi) and not s.phones for p in line for s in p.plan.sentence.syllables):
        accented = replace(project, settings=replace(project.settings, english="mandarin"))
        span = line[0].plan.sentence.span[0], line[-1].plan.sentence.span[1]
        plans = Engine(accented, engine.dictionary, traits=engine.traits).plans(span[0])
        line = list(within(plans, span))
    pieces = annotated_line(line, Notation())
    said = [s.lexical for placed in line for s in placed.plan.sentence.syllables]
    return str(genanki.guid_for(*(piece.text for piece in pieces), *dict.fromkeys(said)))
