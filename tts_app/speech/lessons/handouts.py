"""What a handout holds, whether it is a web page or is printed."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from textproc.sentence import VocabularyEntry
from tts_app.project.content import Project
from tts_app.speech.annotation import Notation, Ruby, annotated_line, by_words
from tts_app.speech.timeline import Placed, line_timelines


class Labels(NamedTuple):
    """A handout goes to a class, so its own words are in both languages."""

    vocabulary: str = "生词 Vocabulary"
    dictation: str = "听写 Dictation"
    key: str = "答案 Key"
    name: str = "姓名 Name"


class HandoutLine(NamedTuple):
    kind: Literal["title", "heading", "text", "entry"]
    pieces: list[Ruby]
    said: list[Placed]  # empty if it is silent
    entry: VocabularyEntry | None = None

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)


def labels_for(notation: Notation) -> Labels:
    is_traditional = notation.script == "zhuyin"
    return Labels("生詞 Vocabulary", "聽寫 Dictation") if is_traditional else Labels()


def handout_lines(
    project: Project, timeline: Iterable[Placed], notation: Notation, title: str
) -> Iterator[HandoutLine]:
    """The title comes first, once, and a heading stands over each run of entries."""
    last: HandoutLine | None = None
    for said in line_timelines(timeline):
        pieces, entry = annotated_line(said, notation), said[0].plan.sentence.entry
        is_said = any(piece.syllable for piece in pieces)
        pieces = by_words(pieces) if notation.script == "pinyin" else pieces
        line = HandoutLine("entry" if entry else "text", pieces, said * is_said, entry)
        is_lettered = any(map(str.isalpha, line.text))
        if not pieces or (project.is_list and not is_said and not is_lettered):
            continue
        if project.is_list and not is_said:
            line = HandoutLine("heading", _plain(line.text.strip("/#*|= ")), [])
        if last is None and title:
            is_title = not entry and line.text.split() == title.split()
            yield (last := (line if is_title else _heading(title))._replace(kind="title"))
            if is_title:
                continue
        if entry and last and last.kind == "text":
            yield _heading(labels_for(notation).vocabulary)
        yield (last := line)


def _heading(text: str) -> HandoutLine:
    return HandoutLine("heading", _plain(text), [])


def _plain(text: str) -> list[Ruby]:
    return [Ruby(character) for character in text if character.isprintable()]
