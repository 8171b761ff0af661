"""A line's runs of plain, raised and lowered text as one string, in which no two numbers fuse."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from itertools import groupby
from typing import NamedTuple

from tts_app.documents.text.omissions import Omissions, Omitted

_SUPERSCRIPTS = str.maketrans("0123456789-−－–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁻")
_NUMBERS = r"[\d①-⑳]{1,3}(?: ?[-–~～,，、] ?\d{1,3})*"
_LABEL = (
    rf"(?:[注註] ?|note )?(?:{_NUMBERS}|[a-z*]|[一二三四五六七八九十〇]{{1,4}})"
    "|[注註]|[来來]源[请請]求"
)
# What no power, unit or ordinal looks like, and so is a note's mark if it is raised or a link.
BRACKETED_MARK = re.compile(rf"(?:[\[［【〔] ?(?:{_LABEL}) ?[\]］】〕][,，、 ]?)+")
MARK = re.compile(
    rf"{BRACKETED_MARK.pattern}|[(（]?(?:[注註] ?)?{_NUMBERS}[)）]?|[(（]?[注註][)）]?|[①-⑳*＊†‡]+"
)
_TERM = re.compile(r"(?:[\d)α-ω]|(?<![A-Za-z])[A-Za-z]{1,3})$")
_LENGTH_UNIT = re.compile(r"(?<=\d) ?(?:[千分厘毫微]?米|公[里尺分])$")
_CONTEXT = 12
_LONGEST_FORMULA = 2000


class Height(Enum):
    PLAIN = auto()
    RAISED = auto()
    LOWERED = auto()


class TextRun(NamedTuple):
    text: str
    height: Height = Height.PLAIN


SILENT_MARK = TextRun("[*]", Height.RAISED)  # where a note's mark was: it parts two numbers


def line_of(runs: Iterable[TextRun], omissions: Omissions) -> str:
    groups = groupby((run for run in runs if run.text), lambda r: (r.height, r is SILENT_MARK))
    merged = [TextRun("".join(run.text for run in group), height) for (height, _), group in groups]
    pieces: list[str] = []
    for (text, height), following in zip(merged, [*merged[1:], TextRun("")], strict=False):
        before = next((piece for piece in pieces[:-9:-1] if piece), "")[-_CONTEXT:]
        if height is Height.PLAIN or not text.strip():
            pieces.append(text)
        elif height is Height.LOWERED:
            pieces.append(_apart(before, text, following.text))
        elif (
            text.strip() in ("2", "3")
            and pieces[-1:] != [""]
            and (unit := _LENGTH_UNIT.search(before))
        ):
            power = "平方" if text.strip() == "2" else "立方"
            pieces[-1] = pieces[-1].removesuffix(unit[0]) + power + unit[0].strip()
        else:
            pieces.append(_raised(before, text.strip(), following.text, omissions))
    return "".join(pieces)


def _raised(before: str, text: str, after: str, omissions: Omissions) -> str:
    if not (text := BRACKETED_MARK.sub("", text).strip("[]［］【】,，、 ")):
        return _apart(before, "", after)
    if (
        text.isdigit()
        and re.match(r"[/⁄]|[A-Z][a-z]?(?![A-Za-z])", after)
        and not _TERM.search(before)
    ):
        return text  # a numerator, or an isotope's mass
    if _TERM.search(before) and text != "1":  # nobody writes a first power
        if re.fullmatch("[-−－–]?[0-9]+", text):
            return text.translate(_SUPERSCRIPTS)
        if text in ("o", "。"):
            return "°"
        is_exponent = re.fullmatch(
            r"[-−]?(?:[0-9.]*[a-z]?[-−+/])*(?:[0-9.]*[a-z]|[0-9.]+)", text[:40]
        )
        if is_exponent:
            return rf"\(^{{{text}}}\)"
    if MARK.fullmatch(text):
        omissions.add(Omitted.MARKS, f"{before[-6:]}[{text}]")
        return _apart(before, "", after)
    return _apart(before, text, after)


def _apart(before: str, text: str, after: str) -> str:
    """`text`, with a space at either end where its digit would meet another."""
    lead = " " * (before[-1:].isdigit() and (text or after)[:1].isdigit())
    return lead + text + " " * (text[-1:].isdigit() and after[:1].isdigit())


def formula(latex: str, before: str, omissions: Omissions) -> str:
    """LaTeX as the markup that has it read as mathematics."""
    latex = " ".join(latex.split())
    if len(latex) > _LONGEST_FORMULA:
        omissions.add_after(Omitted.FORMULAS, before)
        return ""
    if re.search(r"[^\x00-\u2fff]", latex) and not re.search(r"\\[A-Za-z]{2}", latex):
        latex += r"\text{}"  # with Chinese in it and no command, it would be taken for prose
    return rf"\({latex}\)" if re.search(r"\w", latex) else latex
