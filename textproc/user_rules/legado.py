"""The replacement rules that the reading app Legado (阅读) exports as JSON."""

import json
import re
from pathlib import Path
from typing import Any

from resources.errors import FileError, InputError
from resources.messages import Message, Warn
from textproc.user_rules.rule import TextRule, written_pattern

# The fields of its second generation, by their names in the third.
_OLD_NAMES = {
    "regex": "pattern",
    "replaceSummary": "name",
    "useTo": "scope",
    "enable": "isEnabled",
    "serialNumber": "order",
}
_JAVA_ONLY = re.compile(r"\\Q(?P<quoted>.*?)(?:\\E|$)|\\x\{(?P<code>[0-9A-Fa-f]{1,6})\}|\\.", re.S)
_ANCHOR = re.compile(r"(?<![\\\[])\^|(?<!\\)\$")


def legado_rules(source: str, path: Path, warn: Warn) -> tuple[TextRule, ...]:
    """In Legado's order. One that cannot be followed is left out, with a warning."""
    try:
        stored = json.loads(source)
        items = [_in_new_names(item) for item in (stored if isinstance(stored, list) else [stored])]
        items.sort(key=lambda item: int(item.get("order") or 0))
    except (
        ValueError,
        TypeError,
        KeyError,
        AttributeError,
        RecursionError,
        OverflowError,
    ) as error:
        raise FileError("not_legado_rules", path=path) from error
    rules = []
    for item in items:
        name = " ".join(str(item.get("name") or "").split())
        try:
            rules.append(_rule(item, name))
        except InputError as error:
            warn(Message("rule_left_out", name=name or item["pattern"][:60], cause=error.message))
            continue
        if item.get("isEnabled", True) and not rules[-1].is_on:
            warn(Message("rule_has_a_scope", name=rules[-1].name))
    return tuple(rules)


def _in_new_names(item: dict[str, Any]) -> dict[str, Any]:
    if "pattern" not in item:
        item = {"isRegex": False} | {_OLD_NAMES.get(name, name): v for name, v in item.items()}
    if not isinstance(item["pattern"], str):
        raise TypeError
    return item


def _rule(item: dict[str, Any], name: str) -> TextRule:
    pattern, said = item["pattern"], str(item.get("replacement") or "")
    if said.startswith("@js:"):
        raise InputError("rule_is_a_script")
    if is_regular := bool(item.get("isRegex", True)):
        pattern = _JAVA_ONLY.sub(_without_java, pattern)
        said = re.sub(r"\\(.)", r"\1", said)
        if _ANCHOR.search(pattern):  # there ^ and $ are a chapter's ends, unless it has (?m)
            pattern = f"(?-m:{pattern})"
        if "&&" in pattern:  # an intersection of sets
            pattern = f"(?V1){pattern}"
    is_for_all = not item.get("scope") and item.get("scopeContent", True)
    is_on = bool(item.get("isEnabled", True) and is_for_all)
    pattern = written_pattern(pattern, is_regular=is_regular)
    return TextRule(pattern, " ".join(said.split()), name, is_on)


def _without_java(match: re.Match[str]) -> str:
    if match["quoted"] is not None:
        return re.escape(match["quoted"])
    return rf"\U{int(match['code'], 16):08x}" if match["code"] else match[0]
