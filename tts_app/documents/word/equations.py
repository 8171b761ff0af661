"""Word's equations as LaTeX."""

from textproc.markup.latex import writing as latex
from tts_app.documents.text.package import Xml
from tts_app.documents.word.parts import child, tag_of, value


def equation_latex(element: Xml | None) -> str:
    if element is None or (tag := tag_of(element)).endswith("Pr") or tag in ("del", "moveFrom"):
        return ""

    def part(name: str) -> str:
        return equation_latex(child(element, name))

    def sign(name: str, default: str) -> str:
        stated = value(element, f"{tag}Pr", name)
        return default if stated is None else stated

    def parts(name: str) -> str:
        return ",".join(map(equation_latex, element.iterchildren("{*}" + name)))

    match tag:
        case "t":
            return latex.latex_of(element.text or "")
        case "f" if sign("type", "bar") == "noBar":
            return rf"\binom{{{part('num')}}}{{{part('den')}}}"
        case "f":
            return latex.fraction(part("num"), part("den"))
        case "rad":
            return latex.root(part("e"), part("deg"))
        case "sSup" | "sSub" | "sSubSup":
            return latex.scripts(part("e"), part("sub"), part("sup"))
        case "sPre":
            return f"{part('sub')} {part('sup')} {part('e')}"
        case "limLow" | "limUpp":
            return latex.scripts(part("e"), part("lim"))
        case "nary":
            operator = latex.latex_of(sign("chr", "∫"))
            return latex.scripts(operator, part("sub"), part("sup")) + " " + part("e")
        case "d":
            left, right = (latex.latex_of(sign(*end)) for end in (("begChr", "("), ("endChr", ")")))
            return left + parts("e") + right
        case "acc" | "bar":
            base = part("e")
            return latex.accented(base, sign("chr", "^" if tag == "acc" else "¯")) or base
        case "m":
            return parts("mr")
        case "mr" | "eqArr":
            return parts("e")
    return "".join(map(equation_latex, element))
