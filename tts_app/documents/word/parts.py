"""Finding a DOCX's parts, and reading their XML by local names, which both forms share."""

import posixpath
from contextlib import suppress

from resources.archive import DAMAGE
from tts_app.documents.text.package import Xml, ZippedDocument


def related(package: ZippedDocument, source: str, by: str = "Type") -> dict[str, str]:
    """The parts that a part refers to, by kind or "Id". The source "" is the package itself."""
    folder, name = posixpath.split(source)
    with suppress(*DAMAGE):
        return {
            link.get(by, "").rpartition("/")[2]: posixpath.normpath(
                posixpath.join(folder, link.get("Target", ""))
            ).lstrip("/")
            for link in package.xml(posixpath.join(folder, "_rels", f"{name}.rels"))
        }
    return {}


def tag_of(element: Xml) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def child(element: Xml | None, *path: str) -> Xml | None:
    for name in path:
        element = None if element is None else next(element.iterchildren("{*}" + name), None)
    return element


def attribute(element: Xml | None, name: str = "val") -> str | None:
    pairs = () if element is None else element.items()
    return next((value for key, value in pairs if key.rpartition("}")[2] == name), None)


def value(element: Xml | None, *path: str) -> str | None:
    return attribute(child(element, *path))


def whole_number(text: str | None, default: int) -> int:
    return int(text) if text and text.isdecimal() and len(text) < 10 else default


def is_on(switch: Xml | None) -> bool:
    return switch is not None and attribute(switch) not in ("0", "false", "off")


def plain_text(element: Xml | None) -> str:
    return "" if element is None else "".join(t.text or "" for t in element.iter("{*}t"))
