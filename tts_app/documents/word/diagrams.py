"""The words of a SmartArt diagram, which Word keeps in a part of its own."""

from collections import defaultdict
from collections.abc import Iterator

from tts_app.documents.text.package import Xml
from tts_app.documents.word.parts import plain_text, whole_number


def diagram_lines(model: Xml) -> Iterator[str]:
    """In the order of its text pane: each item, and then those under it."""
    points = {point.get("modelId"): point for point in model.iter("{*}pt")}
    below = defaultdict(list)
    for link in sorted(model.iter("{*}cxn"), key=lambda link: whole_number(link.get("srcOrd"), 0)):
        if link.get("type", "parOf") == "parOf":
            below[link.get("srcId")].append(link.get("destId"))
    roots = [name for name, point in points.items() if point.get("type") == "doc"]
    waiting = [*roots, *points][::-1]  # an arrow's label has no place in that order
    while waiting:
        if (point := points.pop(name := waiting.pop(), None)) is not None:
            yield from filter(None, (plain_text(line).strip() for line in point.iter("{*}p")))
            waiting += reversed(below[name])
