"""EQ fields, in which Word and WPS keep pinyin guides, ringed characters and school mathematics."""

import re
from collections import deque

from textproc.markup.latex import writing as latex
from tts_app.documents.text.omissions import Omissions
from tts_app.documents.text.ruby import with_guide
from tts_app.documents.text.runs import formula

_FORMAT = re.compile(r'\\\*\s*(?:"[^"]*"|[^\s\\]+)')
_GUIDE = re.compile(
    r"\\o\s*(?:\\a[a-z]\s*)?\(\s*\\s\s*\\(?:up|do)\s*-?\d+\s*\((?P<guide>[^()]*)\)\s*[,;]"
    r"(?!\s*\\s)(?P<base>.*)\)",
    re.IGNORECASE | re.DOTALL,
)
# A row of switches with its opening bracket, an escaped character, or any other character.
_TOKEN = re.compile(r"(?:\\[A-Za-z]{1,2}\s*+(?:-?\d++\s*+|\\[^A-Za-z]\s*+)?)++\(?|\\?.", re.DOTALL)
_MAX_DEPTH = 30


def eq_text(code: str, before: str, omissions: Omissions) -> str:
    """What the field shows. `code` is what follows the word EQ."""
    body = _FORMAT.sub("", code).strip()
    is_mathematics = re.search(r"(?i)\\(?:[frbi]\b|x\s*\\to)|[\^_]\{", body)
    if (ruby := _GUIDE.fullmatch(body)) and not is_mathematics:
        return with_guide(re.sub(r"\\(.)", r"\1", ruby["base"]), ruby["guide"], omissions)
    written = ",".join(_arguments(deque(_TOKEN.findall(body)), 0))
    if is_mathematics or re.search(r"[\^_]\{", written):
        return formula(written, before, omissions)
    return written.replace("\\", "")


def _arguments(tokens: deque[str], depth: int) -> list[str]:
    arguments, brackets = [""], 0
    while tokens:
        token = tokens.popleft()
        if token == ")" and depth and not brackets:
            break
        if token in ",;" and depth and not brackets:
            arguments.append("")
        elif re.match(r"\\[A-Za-z]", token):
            if token.endswith("(") and depth < _MAX_DEPTH:
                arguments[-1] += _applied(token.lower(), _arguments(tokens, depth + 1))
        else:
            brackets += (token == "(") - (token == ")")
            arguments[-1] += token[-1]
    return arguments


def _applied(switches: str, arguments: list[str]) -> str:
    first, second, third, *_ = [*arguments, "", ""]
    match switches[1]:
        case "f":
            return latex.fraction(first, second)
        case "r":
            return latex.root(arguments[-1], first if len(arguments) > 1 else "")
        case "i":
            operator = r"\sum" if "su" in switches else r"\prod" if "pr" in switches else r"\int"
            return f"{latex.scripts(operator, first, second)} {third}"
        case "s" if first.isascii() and len(arguments) == 1:
            return latex.scripts("", *(("", first) if "up" in switches else (first, "")))
        case "b":
            return f"|{first}|" if "|" in switches else f"({','.join(arguments)})"
        case "x" if switches.count("\\") == 2 and "to" in switches:
            return rf"\bar{{{first}}}"
        case "o":  # laid over each other, as a ring is over a number
            return "".join(part.strip() for part in arguments if part.strip() not in "○□△◇")
    return ",".join(arguments)
