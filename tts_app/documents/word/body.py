"""The paragraphs, tables and text boxes of a DOCX, as Word shows them with all changes accepted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from resources.errors import InputError
from tts_app.documents.text.blocks import TextBlock, project_of
from tts_app.documents.text.omissions import Omissions, Omitted
from tts_app.documents.text.package import Xml, ZippedDocument, opened_package
from tts_app.documents.text.ruby import with_guide
from tts_app.documents.text.runs import SILENT_MARK, Height, TextRun, formula, line_of
from tts_app.documents.word.diagrams import diagram_lines
from tts_app.documents.word.equations import equation_latex
from tts_app.documents.word.fields import eq_text
from tts_app.documents.word.numbering import WordNumbering
from tts_app.documents.word.parts import attribute, child, plain_text, related, tag_of
from tts_app.documents.word.styles import WordStyles
from tts_app.project.content import Project

# Text that was deleted or moved away, and a text box's copy for older programs.
_GONE = ("del", "moveFrom", "Fallback")
_SIGNS = {"br": "\n", "cr": "\n", "noBreakHyphen": "-", "tab": " ", "ptab": " "}
_SYMBOL_FONT = dict(
    zip(
        "abgdeqlmprstfwDSW+-=<>\xb0\xb1\xb4\xb8\xa3\xb3\xb9\xbb\xa5\xd0\xd6\xce^\xae\xb7",
        "αβγδεθλμπρστφωΔΣΩ+-=<>°±×÷≤≥≠≈∞∠√∈⊥→·",
        strict=True,
    )
)


def read_docx(path: Path, omissions: Omissions) -> Project:
    with opened_package(path, "DOCX") as package:
        main = related(package, "").get("officeDocument", "word/document.xml")
        body = child(package.xml(main), "body")
        if body is None:
            raise InputError("no_word_body")
        return project_of(_BodyReader(package, main, omissions).blocks(body))


@dataclass
class _Field:
    code: str = ""
    is_in_result: bool = False

    @property
    def kind(self) -> str:
        return re.split(r"[\s\\]", self.code.lstrip()[:20])[0].upper()


class _BodyReader:
    def __init__(self, package: ZippedDocument, main: str, omissions: Omissions) -> None:
        names = related(package, main)

        def part(kind: str) -> Xml | None:
            return package.xml(names[kind]) if package.find(names.get(kind, "?")) else None

        self._omissions, self._styles = omissions, WordStyles(part("styles"))
        self._numbering = WordNumbering(part("numbering"), self._styles)
        self._notes = {
            (f"{tag_of(note)}Reference", attribute(note, "id")): plain_text(note)
            for notes in (part("footnotes"), part("endnotes"))
            if notes is not None
            for note in notes
        }
        self._runs: list[TextRun] = []
        self._fields: list[_Field] = []
        self._boxes: list[Xml] = []  # text boxes and diagrams, which follow their paragraph
        self._package, self._parts = package, related(package, main, by="Id")
        self._last_line = ""

    def blocks(self, container: Xml) -> Iterator[TextBlock]:
        for element in container:
            tag = tag_of(element)
            if tag == "p":
                yield from self._paragraph(element)
            elif tag == "altChunk":
                self._omissions.add_after(Omitted.INSERTS, self._last_line)
            elif tag not in _GONE and child(element, "trPr", "del") is None:
                yield from self.blocks(element)
        if tag_of(container) in ("body", "tc", "txbxContent"):
            yield from self._lines(0)

    def _paragraph(self, paragraph: Xml) -> Iterator[TextBlock]:
        if self._styles.is_in_contents(paragraph):
            return
        self._read(paragraph, paragraph)
        self._fields.clear()  # only a field's result runs on, and that is read as any text is
        mark = child(paragraph, "pPr")
        is_deleted = any(child(mark, "rPr", change) is not None for change in _GONE)
        is_drop_cap = attribute(child(mark, "framePr"), "dropCap") in ("drop", "margin")
        if (
            is_deleted
            or is_drop_cap
            or (mark is not None and self._styles.is_hidden(mark, paragraph))
        ):
            return  # it runs on into the next
        label = self._numbering.next_label(paragraph)
        if any(run.text.strip() for run in self._runs):
            self._runs.insert(0, TextRun(label))
        yield from self._lines(self._styles.heading_level(paragraph))

    def _lines(self, heading_level: int) -> Iterator[TextBlock]:
        lines = line_of(self._runs, self._omissions).split("\n")
        boxes, self._runs, self._boxes = self._boxes, [], []
        for number, line in enumerate(filter(None, map(str.strip, lines))):
            self._last_line = line
            yield TextBlock(line, 0 if number else heading_level)
        for box in boxes:
            is_diagram = tag_of(box) == "dataModel"
            yield from map(TextBlock, diagram_lines(box)) if is_diagram else self.blocks(box)

    def _read(self, parent: Xml, paragraph: Xml, height: Height = Height.PLAIN) -> None:
        for element in parent:
            match tag := tag_of(element):
                case "r" if self._styles.is_hidden(element, paragraph) and plain_text(element):
                    self._omissions.add(Omitted.HIDDEN, plain_text(element))
                case "r":
                    self._read(element, paragraph, self._styles.height(element, paragraph))
                case "t" | "instrText":
                    self._add(element.text or "", height, is_code=tag == "instrText")
                case "footnoteReference" | "endnoteReference":
                    note = self._notes.get((tag, attribute(element, "id")), "")
                    self._omissions.add(Omitted.NOTES, note)
                    self._runs.append(SILENT_MARK)
                    if attribute(element, "customMarkFollows") in ("1", "true", "on"):
                        return
                case "ruby":
                    base, guide = (plain_text(child(element, n)) for n in ("rubyBase", "rt"))
                    self._add(with_guide(base, guide, self._omissions))
                case "oMath":
                    self._add(formula(equation_latex(element), self._before(), self._omissions))
                case "fldChar":
                    self._turn_field(attribute(element, "fldCharType"))
                case "fldSimple":
                    self._fields.append(_Field(attribute(element, "instr") or "", True))
                    self._read(element, paragraph)
                    self._turn_field("end")
                case "sym":
                    self._add_symbol(element)
                case "OLEObject" | "objectEmbed":
                    program = attribute(element, "ProgID") or attribute(element, "progId") or ""
                    kind = Omitted.FORMULAS if "Equation" in program else Omitted.INSERTS
                    self._omissions.add_after(kind, self._before())
                case "blip" if self._runs and self._runs[-1].text[-1:].isalnum():
                    self._omissions.add_after(Omitted.PICTURES, self._before())
                case "txbxContent":
                    self._boxes.append(element)
                case "relIds" if self._package.find(name := self._part_named(element, "dm")):
                    self._boxes.append(self._package.xml(name))
                case "relIds" | "chart":
                    self._omissions.add_after(Omitted.CHARTS, self._before())
                case _ if tag in _SIGNS:
                    self._add(_SIGNS[tag])
                case _ if tag not in _GONE and not tag.endswith("Pr"):
                    self._read(element, paragraph, height)

    def _add(self, text: str, height: Height = Height.PLAIN, *, is_code: bool = False) -> None:
        field = self._fields[-1] if self._fields else None
        if field and not field.is_in_result:
            is_script = height is not Height.PLAIN and field.kind == "EQ" and text.isalnum()
            sign = "^" if height is Height.RAISED else "_"
            field.code += f"{sign}{{{text}}}" if is_script else text
        elif not is_code and not (field and field.kind in ("EQ", "NOTEREF")):
            self._runs.append(TextRun(text, height))

    def _turn_field(self, turn: str | None) -> None:
        if turn == "begin":
            self._fields.append(_Field())
        elif turn == "separate" and self._fields:
            self._fields[-1].is_in_result = True
        elif self._fields and (field := self._fields.pop()).kind == "EQ":
            self._add(eq_text(field.code.lstrip()[2:], self._before(), self._omissions))

    def _add_symbol(self, symbol: Xml) -> None:
        font, code = attribute(symbol, "font") or "", attribute(symbol, "char") or ""
        character = chr(int(code, 16)) if re.fullmatch("[0-9A-Fa-f]{4}", code) else "\uf000"
        if font == "Symbol" and (known := _SYMBOL_FONT.get(chr(ord(character) % 256))):
            self._add(known)
        elif character > "\xff" and character.isprintable():
            self._add(character)
        elif "dings" not in font:  # those hold only pictures
            self._omissions.add_after(Omitted.SYMBOLS, self._before())

    def _part_named(self, element: Xml, name: str) -> str:
        return self._parts.get(attribute(element, name) or "", "?")

    def _before(self) -> str:
        return "".join(run.text for run in self._runs[-8:]).strip() or self._last_line
