"""A paragraph's or a run's properties, which it has itself or from its styles."""

import re
from collections.abc import Iterator

from tts_app.documents.text.package import Xml
from tts_app.documents.text.runs import Height
from tts_app.documents.word.parts import attribute, child, is_on, value, whole_number

_HEIGHTS = {"superscript": Height.RAISED, "subscript": Height.LOWERED}
_MAX_ANCESTORS = 12  # styles may be based on each other in a circle
_BODY_LEVEL = 9


class WordStyles:
    def __init__(self, styles: Xml | None) -> None:
        found = () if styles is None else styles.iterchildren("{*}style")
        by_id = {attribute(style, "styleId"): style for style in found}
        self._lineages: dict[str | None, list[Xml]] = {}
        for name, style in by_id.items():
            lineage = self._lineages[name] = [style]
            while (
                len(lineage) < _MAX_ANCESTORS and (base := value(lineage[-1], "basedOn")) in by_id
            ):
                lineage.append(by_id[base])
        self._lineages.pop(None, None)

    def of_paragraph(self, paragraph: Xml, *path: str) -> str | None:
        owners = (paragraph, *self._styles(paragraph, "pPr", "pStyle"))
        return next(filter(None, (value(owner, "pPr", *path) for owner in owners)), None)

    def style_ids(self, paragraph: Xml) -> list[str | None]:
        return [attribute(style, "styleId") for style in self._styles(paragraph, "pPr", "pStyle")]

    def heading_level(self, paragraph: Xml) -> int:
        if heading := re.fullmatch(r"(?:heading|标题|標題) ?(\d)", self._name(paragraph)):
            return int(heading[1])
        level = whole_number(self.of_paragraph(paragraph, "outlineLvl"), _BODY_LEVEL)
        return level + 1 if level < _BODY_LEVEL else 0

    def is_in_contents(self, paragraph: Xml) -> bool:
        return bool(re.fullmatch(r"(?:toc|目录|目錄) ?(?:\d|heading|标题)", self._name(paragraph)))

    def is_hidden(self, run: Xml, paragraph: Xml) -> bool:
        return is_on(next(self._of_run(run, paragraph, "vanish"), None))

    def height(self, run: Xml, paragraph: Xml) -> Height:
        alignment = attribute(next(self._of_run(run, paragraph, "vertAlign"), None))
        return _HEIGHTS.get(alignment or "", Height.PLAIN)

    def _of_run(self, run: Xml, paragraph: Xml, name: str) -> Iterator[Xml]:
        styles = (*self._styles(run, "rPr", "rStyle"), *self._styles(paragraph, "pPr", "pStyle"))
        found = (child(owner, "rPr", name) for owner in (run, *styles))
        return (element for element in found if element is not None)

    def _styles(self, element: Xml, *path: str) -> list[Xml]:
        return self._lineages.get(value(element, *path), [])

    def _name(self, paragraph: Xml) -> str:
        styles = self._styles(paragraph, "pPr", "pStyle")
        return (value(styles[0], "name") or "").lower() if styles else ""
