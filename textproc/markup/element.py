"""An element of HTML or MathML, with all that it holds."""

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass(slots=True, eq=False)
class HtmlElement:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["HtmlElement | str"] = field(default_factory=list)

    def get(self, name: str) -> str:
        return self.attributes.get(name, "")

    def elements(self) -> list["HtmlElement"]:
        return [child for child in self.children if not isinstance(child, str)]

    def walk(self) -> Iterator["HtmlElement | str"]:
        waiting: list[HtmlElement | str] = [self]
        while waiting:
            yield (node := waiting.pop())
            if not isinstance(node, str):
                waiting += reversed(node.children)

    def find_all(self, *tags: str) -> Iterator["HtmlElement"]:
        return (node for node in self.walk() if not isinstance(node, str) and node.tag in tags)

    def text(self) -> str:
        return "".join(node for node in self.walk() if isinstance(node, str))
