"""MathML as LaTeX."""

from textproc.markup.element import HtmlElement
from textproc.markup.latex import writing as latex


def mathml_latex(math: HtmlElement) -> str:
    """A `math` element as LaTeX: its own annotation if it has one, or else converted."""
    for annotation in math.find_all("annotation"):
        if "tex" in annotation.get("encoding").lower().replace("text", ""):
            return annotation.text()
    return _latex(math)


def _latex(element: HtmlElement) -> str:
    if element.tag in ("annotation", "annotation-xml", "mphantom"):
        return ""
    children = element.elements()
    if not children:
        return latex.latex_of(element.text().strip())
    parts = [_latex(child) for child in children]
    first, second, third, *_ = [*parts, "", ""]
    match element.tag:
        case "mfrac":
            return latex.fraction(first, second)
        case "msqrt":
            return latex.root(" ".join(parts))
        case "mroot":
            return latex.root(first, second)
        case "msup":
            return latex.scripts(first, high=second)
        case "mover":
            accent = children[-1].text().strip()
            return latex.accented(first, accent) or latex.scripts(first, high=second)
        case "msub" | "munder" | "msubsup" | "munderover":
            return latex.scripts(first, second, third)
        case "mfenced":
            left, right = element.attributes.get("open", "("), element.attributes.get("close", ")")
            return latex.latex_of(left) + ",".join(parts) + latex.latex_of(right)
        case "mtable" | "mtr":
            return ",".join(parts)
    return " ".join(parts)
