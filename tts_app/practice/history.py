"""Every attempt, and the learner's own lists, in one SQLite file that several windows share.

Attempts are only ever added, each in a transaction of its own, so a kill loses one at most.
"""

import json
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from resources.archive import check_format, refusing_damage
from resources.errors import FileError
from resources.files import make_folder
from resources.paths import user_folder

VERSION = 1
_APPLICATION_ID = 0x59595052  # "YYPR", which tells this file from other SQLite files
_WAIT_S = 5.0
_TABLES = (
    "create table attempts (id integer primary key, time_s real not null, drill text not null,"
    " word text not null, readings text not null, meaning text not null, marks text not null)",
    "create table lists (name text primary key, words text not null)",
    f"pragma application_id = {_APPLICATION_ID}",
    f"pragma user_version = {VERSION}",
)


class DrillWord(NamedTuple):
    """A word or a line to practise."""

    text: str
    readings: str = ""  # such as "ping2 guo3"; empty for the usual ones
    meaning: str = ""


class Mark(NamedTuple):
    """How one syllable went."""

    lexical: str
    pinyin: str  # after sandhi
    heard: int | None  # the tone that was said, or that was picked
    right: bool | None
    sounded_like: str = ""


class PastAttempt(NamedTuple):
    time_s: float  # since 1970
    drill: str  # "say" or "listen"
    word: DrillWord
    marks: tuple[Mark, ...]

    @property
    def is_right(self) -> bool | None:
        """None if nothing was wrong, but something could not be told."""
        rights = {mark.right for mark in self.marks}
        return False if False in rights else True if rights == {True} else None


def history_path() -> Path:
    return user_folder() / "practice.sqlite"


def add_attempt(attempt: PastAttempt) -> None:
    with _database() as database:
        row = (
            attempt.time_s,
            attempt.drill,
            *map(_storable, attempt.word),
            json.dumps(attempt.marks),
        )
        database.execute("insert into attempts values (null, ?, ?, ?, ?, ?, ?)", row)


def past_attempts(skipped: int = 0) -> list[PastAttempt]:
    """In the order that they were added, without the first `skipped`."""
    if not history_path().exists():
        return []
    with _database() as database:
        rows = database.execute("select * from attempts order by id limit -1 offset ?", [skipped])
        return [
            PastAttempt(
                time_s, drill, DrillWord(*word), tuple(Mark(*one) for one in json.loads(marks))
            )
            for _, time_s, drill, *word, marks in rows
        ]


def own_lists() -> dict[str, list[DrillWord]]:
    if not history_path().exists():
        return {}
    with _database() as database:
        rows = database.execute("select name, words from lists order by name")
        return {name: [DrillWord(*word) for word in json.loads(words)] for name, words in rows}


def keep_list(name: str, words: Sequence[DrillWord]) -> None:
    with _database() as database:
        database.execute("replace into lists values (?, ?)", [_storable(name), json.dumps(words)])


def remove_list(name: str) -> None:
    """The attempts at its words stay."""
    with _database() as database:
        database.execute("delete from lists where name = ?", [name])


def _storable(text: str) -> str:
    return text.encode(errors="replace").decode()


@contextmanager
def _database() -> Iterator[sqlite3.Connection]:
    """One transaction. A file that is damaged, another program's or too new is left as it is."""
    path = history_path()
    make_folder(path.parent)
    try:
        with closing(sqlite3.connect(path, _WAIT_S)) as database, database:
            database.execute("begin immediate")
            if not database.execute("select count(*) from sqlite_master").fetchone()[0]:
                for statement in _TABLES:
                    database.execute(statement)
            [owner], [version] = (
                database.execute(f"pragma {name}").fetchone()
                for name in ("application_id", "user_version")
            )
            header = {"format": "yiyang-history" * (owner == _APPLICATION_ID), "version": version}
            check_format(path, header, "history", VERSION)
            with refusing_damage(path, "history"):
                yield database
    except sqlite3.Error as error:
        raise FileError("history_unusable", path=path, cause=str(error)) from error
