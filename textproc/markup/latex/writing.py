"""The pieces of LaTeX that MathML and Word's equations are both written out in."""

import re

_FUNCTIONS = "arcsin|arccos|arctan|sin|cos|tan|cot|log|ln|lg|lim|max|min|exp|det|mod"
_COMMANDS = {
    "∑": "sum", "∏": "prod", "∫": "int", "∬": "iint", "∮": "oint", "→": "to", "∂": "partial",
    "∇": "nabla", "⋅": "cdot", "∙": "cdot", "∗": "cdot", "⇒": "Rightarrow", "⇔": "iff",
    "…": "ldots", "⋯": "ldots", "∉": "notin", "⊂": "subset", "⊆": "subseteq", "∀": "forall",
    "∃": "exists", "∅": "emptyset", "△": "triangle", "∆": "Delta", "∘": "circ", "√": "sqrt",
}  # fmt: skip
_ESCAPES = str.maketrans(
    {sign: f"\\{name} " for sign, name in _COMMANDS.items()}
    | {"{": r"\{", "}": r"\}", "%": r"\%", "\\": " ", "\u2061": " ", "\u2062": "", "\u2063": ","}
)
_ACCENTS = {
    **dict.fromkeys("→\u20d7\u20d1", "vec"),
    **dict.fromkeys("¯‾―_\u0304\u0305", "bar"),
    **dict.fromkeys("^ˆ\u0302", "hat"),
    **dict.fromkeys("~˜\u0303", "tilde"),
    **dict.fromkeys("˙\u0307", "dot"),
}


def latex_of(characters: str) -> str:
    named = re.sub(rf"(?<![A-Za-z])({_FUNCTIONS})", r"\\\1 ", characters.translate(_ESCAPES))
    return re.sub("[\u4e00-\u9fff]+", r"\\text{\g<0>}", named)


def fraction(above: str, below: str) -> str:
    return rf"\frac{{{above}}}{{{below}}}"


def root(radicand: str, degree: str = "") -> str:
    index = "" if degree.strip() in ("", "2") else f"[{degree}]"
    return rf"\sqrt{index}{{{radicand}}}"


def scripts(base: str, low: str = "", high: str = "") -> str:
    return base + f"_{{{low}}}" * bool(low) + f"^{{{high}}}" * bool(high)


def accented(base: str, accent: str) -> str | None:
    return f"\\{_ACCENTS[accent]}{{{base}}}" if accent in _ACCENTS else None
