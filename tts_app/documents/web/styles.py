"""The little of CSS that bears on speech: what is hidden, raised or lowered.

Only rules for a tag, a class or an id count, which is how converters of books write them.
"""

import re
from collections.abc import Iterable, Iterator

from textproc.markup.element import HtmlElement
from tts_app.documents.text.runs import Height

_DECLARATION = re.compile(
    r"(?<![\w-])(display|visibility|vertical-align|white-space|mso-element|mso-hide)\s*:\s*([\w-]+)"
)
_SIMPLE_SELECTOR = re.compile(r"[\w-]*(?:[.#][\w-]+)?")
_HIDING = {("display", "none"), ("visibility", "hidden"), ("mso-hide", "all")}
_HEIGHTS = {"super": Height.RAISED, "sup": Height.RAISED, "sub": Height.LOWERED}
Look = dict[str, str]


class StyleSheet:
    def __init__(self, sources: Iterable[str]) -> None:
        self._looks: dict[str, Look] = {}
        shown: set[str] = set()
        for selector, look, is_conditional in (rule for css in sources for rule in _rules(css)):
            if _SIMPLE_SELECTOR.fullmatch(selector) and not is_conditional:
                self._looks.setdefault(selector, {}).update(look)
            elif not is_hidden(look) and look.keys() & {"display", "visibility"}:
                shown.update(re.findall(r"[.#][\w-]+", selector.split()[-1]))
        # What some rule beyond this reader may show is not taken for hidden.
        for selector, look in self._looks.items():
            if shown.intersection(re.findall(r"[.#][\w-]+", selector)) and is_hidden(look):
                look.clear()

    def look_of(self, element: HtmlElement) -> Look:
        look = {"display": "none"} if "hidden" in element.attributes else {}
        if self._looks:
            names = [
                *(f".{name}" for name in element.get("class").split()),
                f"#{element.get('id')}",
            ]
            for selector in (element.tag, *(t + n for n in names for t in ("", element.tag))):
                look |= self._looks.get(selector, {})
        return look | dict(_DECLARATION.findall(element.get("style").lower()))


def is_hidden(look: Look) -> bool:
    return not _HIDING.isdisjoint(look.items())


def height_of(element: HtmlElement, look: Look) -> Height | None:
    return _HEIGHTS.get(element.tag) or _HEIGHTS.get(look.get("vertical-align", ""))


def _rules(css: str) -> Iterator[tuple[str, Look, bool]]:
    """Each selector with its declarations, and whether it stands inside a rule such as @media."""
    preludes: list[str] = []
    parts = re.split("([{}])", re.sub(r"(?s)/\*.*?(?:\*/|\Z)|<!--|-->", "", css))
    for text, brace in zip(parts[::2], parts[1::2], strict=False):
        if brace == "{":
            preludes.append(text.rpartition(";")[2])
        elif preludes:
            selectors, look = preludes.pop(), dict(_DECLARATION.findall(text.lower()))
            for selector in filter(None, map(str.strip, selectors.split(",") if look else ())):
                yield selector, look, bool(preludes)
