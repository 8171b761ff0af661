"""The errors and warnings in the source agree with the tables that word them."""

import ast
import re
from collections import Counter
from functools import cache
from string import Formatter

from resources.messages import templates
from resources.paths import SHIPPED

ROOT = SHIPPED.parent
PACKAGES = ("resources", "textproc", "prosody", "synthesis", "tts_app")
CODE = re.compile(r"[a-z][a-z0-9_]*")  # any other row is for a library's own words
RANGE_CHECKS = ("require_range", "require_whole")  # their first argument goes into an error
PROSE = re.compile(r"\b[A-Za-z]+ [a-z]{2,}\b")


@cache
def source():
    """The syntax nodes of each file."""
    paths = (path for package in PACKAGES for path in sorted((ROOT / package).rglob("*.py")))
    return {p.relative_to(ROOT): list(ast.walk(ast.parse(p.read_text("utf-8")))) for p in paths}


def last_name(node):
    return getattr(node, "id", None) or getattr(node, "attr", "")


@cache
def makers():
    """`Message`, and the error classes but for `Refusal`, whose words go to HTTP clients."""
    classes = [n for nodes in source().values() for n in nodes if isinstance(n, ast.ClassDef)]
    errors = {"YiyangError"}
    while more := {c.name for c in classes if errors & set(map(last_name, c.bases))} - errors:
        errors |= more
    return errors - {"Refusal"} | {"Message"}


def calls_of(names):
    """Each call's place, its node, and all that its first argument can be."""
    for path, nodes in source().items():
        for call in nodes:
            if isinstance(call, ast.Call) and last_name(call.func) in names:
                first = [value for node in call.args[:1] for value in values_of(node, nodes)]
                yield f"{path}:{call.lineno}", call, first


def values_of(node, nodes):
    """What an expression can be, through `a if b else c` and the file's own names and tables."""
    match node:
        case ast.IfExp(body=body, orelse=orelse):
            return [*values_of(body, nodes), *values_of(orelse, nodes)]
        case ast.Subscript(value=table):
            return values_of(table, nodes)
        case ast.Dict(values=values):
            return values
        case ast.Name(id=name):
            assignments = (each for each in nodes if isinstance(each, ast.Assign))
            given = (each.value for each in assignments if last_name(each.targets[0]) == name)
            return [value for each in given for value in values_of(each, [])]
    return [node]


def is_literal(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def is_built_text(node):
    if isinstance(node, ast.BinOp):
        return any(is_literal(side) or is_built_text(side) for side in (node.left, node.right))
    if isinstance(node, ast.Call):
        is_formatted = last_name(node.func) == "format" and is_literal(node.func.value)
        return is_formatted or last_name(node.func) == "str"
    return isinstance(node, ast.JoinedStr)


def has_prose(node):
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    return any(is_literal(part) and PROSE.search(part.value) for part in parts)


def holes(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def test_each_code_has_a_row_and_is_given_the_holes_of_its_template():
    uses = [
        (place, code.value, {keyword.arg for keyword in call.keywords})
        for place, call, first in calls_of({*makers(), "__init__"})
        for code in filter(is_literal, first)
        # An error class may give a code to its base. Other classes' first arguments are no codes.
        if last_name(call.func) != "__init__" or code.value in templates()
    ]
    assert len(uses) > 150
    assert [(place, code) for place, code, _ in uses if code not in templates()] == []
    assert [use for use in uses if use[2] != holes(templates()[use[1]]["en"])] == []


def test_no_error_or_warning_is_worded_in_the_source():
    worded = [
        place
        for place, call, first in calls_of({*makers(), "warn", "_warn", *RANGE_CHECKS})
        if ast.unparse(call.func) != "warnings.warn"  # Python's own takes only text
        if any(map(has_prose, [*first, *(keyword.value for keyword in call.keywords)]))
        or (last_name(call.func) not in RANGE_CHECKS and any(map(is_built_text, first)))
    ]
    assert not worded, " ".join(worded)


def test_each_row_is_used():
    literals = {node.value for nodes in source().values() for node in nodes if is_literal(node)}
    assert set(filter(CODE.fullmatch, templates())) - literals == set()


def test_no_code_has_two_rows():
    tables = (SHIPPED / "translations" / "messages").glob("*.tsv")
    lines = [line for table in tables for line in table.read_text("utf-8").splitlines()]
    codes = Counter(line.split("\t")[0] for line in lines if line and not line.startswith("#"))
    assert [code for code, count in codes.items() if count > 1] == []


def test_the_three_languages_have_the_same_holes():
    for code, texts in templates().items():
        assert all(text and holes(text) == holes(texts["en"]) for text in texts.values()), code
