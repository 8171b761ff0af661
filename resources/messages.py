"""What Yiyang tells its user, as a code and arguments that any interface language can word.

The wording is in resources/translations/messages, a row for each code.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from resources.paths import SHIPPED

LANGUAGES = ("en", "zh_CN", "zh_TW")  # the columns after the code


@dataclass(frozen=True, init=False)
class Message:
    """`Message("no_dictionary", path=path)`. An argument may itself be a message.

    A code that has no row, such as a library's own words, is shown as it is.
    """

    code: str
    arguments: tuple[tuple[str, object], ...]

    def __init__(self, code: str, /, **arguments: object) -> None:
        vars(self).update(code=code, arguments=tuple(arguments.items()))

    def __str__(self) -> str:
        return self.text("en")

    def text(self, language: str) -> str:
        if self.code not in templates():
            return self.code
        values = {
            name: value.text(language) if isinstance(value, Message) else value
            for name, value in self.arguments
        }
        return templates()[self.code][language].format_map(values)


Warn = Callable[[Message], None]


def ignore(message: Message) -> None:
    """The `Warn` that tells nobody."""


def shortened(text: str, most_characters: int) -> str:
    """With an ellipsis in place of what is cut off."""
    return text[:most_characters] + "…" * (len(text) > most_characters)


@cache
def templates() -> dict[str, dict[str, str]]:
    """For each code, its `str.format` template in each language."""
    tables = sorted((SHIPPED / "translations" / "messages").glob("*.tsv"))
    lines = (line for table in tables for line in table.read_text("utf-8").splitlines())
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return {code: dict(zip(LANGUAGES, texts, strict=True)) for code, *texts in rows}
