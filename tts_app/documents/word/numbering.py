"""The numbers that Word puts before paragraphs, which are no part of their text."""

import re
from collections import defaultdict

from textproc.normalise.numerals import ordinal
from tts_app.documents.text.package import Xml
from tts_app.documents.word.parts import attribute, child, is_on, value, whole_number
from tts_app.documents.word.styles import WordStyles

_LEVELS = 9
_CYCLES = {
    "lowerLetter": "abcdefghijklmnopqrstuvwxyz",
    "upperLetter": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "ideographTraditional": "甲乙丙丁戊己庚辛壬癸",
    "ideographZodiac": "子丑寅卯辰巳午未申酉戌亥",
    "lowerRoman": "ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅺⅻ",
    "upperRoman": "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫ",
}


class WordNumbering:
    def __init__(self, numbering: Xml | None, styles: WordStyles) -> None:
        def by_id(tag: str) -> dict[str | None, Xml]:
            found = () if numbering is None else numbering.iterchildren("{*}" + tag)
            return {attribute(element, f"{tag}Id"): element for element in found}

        self._styles, self._lists, self._schemes = styles, by_id("num"), by_id("abstractNum")
        self._linked = {value(scheme, "styleLink"): scheme for scheme in self._schemes.values()}
        # Lists of one scheme count on from each other, unless one says where it starts.
        self._counts: defaultdict[Xml, dict[int, int]] = defaultdict(dict)
        self._started: set[tuple[Xml, int]] = set()

    def next_label(self, paragraph: Xml) -> str:
        """Count the paragraph, and return its number with a space, or "" if it has none."""
        list_id = self._styles.of_paragraph(paragraph, "numPr", "numId")
        own = self._lists.get(list_id) if list_id else None
        scheme = self._schemes.get(value(own, "abstractNumId"))
        if link := value(scheme, "numStyleLink"):
            scheme = self._linked.get(link)
        if own is None or scheme is None:
            return ""
        overrides = _by_level(own, "lvlOverride")
        levels = _by_level(scheme, "lvl")
        levels |= {i: o for i in overrides if (o := child(overrides[i], "lvl")) is not None}
        depth = self._depth(paragraph, levels)

        def start(level: int) -> int:
            usual = whole_number(value(levels.get(level), "start"), 0)
            return whole_number(value(overrides.get(level), "startOverride"), usual)

        counts = self._counts[scheme]
        if value(overrides.get(depth), "startOverride") and (own, depth) not in self._started:
            self._started.add((own, depth))
            counts.pop(depth, None)
        for level in range(_LEVELS):
            if level < depth:
                counts.setdefault(level, start(level))
            elif level == depth:
                counts[level] = counts[level] + 1 if level in counts else start(level)
            elif whole_number(value(levels.get(level), "lvlRestart"), _LEVELS) > depth:
                counts.pop(level, None)

        def number(hole: re.Match[str]) -> str:
            level = int(hole[1]) - 1
            is_legal = is_on(child(levels.get(depth), "isLgl"))
            form = "decimal" if is_legal else value(levels.get(level), "numFmt") or "decimal"
            return _written(counts.get(level, start(level)), form)

        if value(levels.get(depth), "numFmt") == "bullet":
            return ""
        label = re.sub("%([1-9])", number, (value(levels.get(depth), "lvlText") or "")[:100])
        return label and label + " "

    def _depth(self, paragraph: Xml, levels: dict[int, Xml]) -> int:
        styles = self._styles.style_ids(paragraph)[:1]
        of_style = next((i for i in levels if value(levels[i], "pStyle") in styles), 0)
        stated = self._styles.of_paragraph(paragraph, "numPr", "ilvl")
        return min(whole_number(stated, of_style), _LEVELS - 1)


def _by_level(parent: Xml, tag: str) -> dict[int, Xml]:
    return {whole_number(attribute(e, "ilvl"), 0): e for e in parent.iterchildren("{*}" + tag)}


def _written(count: int, form: str) -> str:
    if form in ("none", "bullet"):
        return ""
    if 0 < count <= len(_CYCLES.get(form, "")):
        return _CYCLES[form][count - 1]
    if re.match("chinese|taiwanese|japanese|ideograph", form):
        return ordinal(str(count)).replace(" ", "")
    return str(count)
