"""What LaTeX's commands and the signs of a formula are called. Spaces part words."""

from textproc.normalise.symbols import GREEK, SIGN_NAMES


def _table(text: str) -> dict[str, str]:
    pairs = (item.rpartition(":") for item in text.split())
    return {name: words for names, _, words in pairs for name in names.split(",")}


_GREEK_COMMANDS = """
    alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma
    tau upsilon phi chi psi omega
"""
_GREEK = {
    command: name
    for plain, name in zip(_GREEK_COMMANDS.split(), GREEK.values(), strict=True)
    for command in (plain, plain.capitalize(), "var" + plain)
}
_SIGN_COMMANDS = _table("""
    times,cdot,ast:× div:÷ pm:± le,leq,leqslant:≤ ge,geq,geqslant:≥ ne,neq:≠ approx,simeq:≈ equiv:≡
    infty:∞ because:∵ therefore:∴ angle:∠ perp,bot:⊥ parallel:∥ in:∈ cup:∪ cap:∩ cong:≌ degree:°
""")
# A term follows each of these, so a minus after one is a sign and no subtraction.
OPERATORS = _table("""
    lt:小于 gt:大于 ll:远小于 gg:远大于 mp:负正 notin:不属于 subset,subseteq:包含于 sim:相似于
    supset,supseteq:包含 subsetneq:真包含于 propto:正比于 to:趋于 rightarrow,longrightarrow:到
    Rightarrow,Longrightarrow,implies:推出 Leftrightarrow,iff:等价于 land,wedge:且 lor,vee:或
    neg,lnot:非 forall:任意 exists:存在 mod,bmod,pmod:模 oplus:异或 mid:|
""") | {command: SIGN_NAMES[sign] for command, sign in _SIGN_COMMANDS.items()}
TERMS = {
    **_GREEK,
    **{command: OPERATORS.pop(command) for command in ("infty", "degree")},
    **_table("""
        partial:偏 nabla:梯度 triangle:三角形 odot:圆 emptyset,varnothing:空集 prime:撇 circ:度
        ldots,cdots,dots:等等 ell:l hbar:h sin:sine cos:cosine tan:tangent cot:cotangent log:log
        ln:LN lg:LG max:max min:min exp:EXP det:行列式 arcsin:反正弦 arccos:反余弦 arctan:反正切
    """),
}
SIGNS = SIGN_NAMES | _table("+:加 =:等于 <:小于 >:大于 *:乘 ·:乘 /:除以") | {":": "比"}
POSTFIXES = {"!": "的 阶乘", "'": "撇", "′": "撇", "°": "度"}
# Words for a command with one argument, which takes the place of the braces.
AROUND = {
    "vec": "向量 {}", "overrightarrow": "向量 {}", "bar": "{} 拔", "overline": "{} 拔",
    "hat": "{} 帽", "widehat": "{} 帽", "dot": "{} 点", "tilde": "{} 波浪", "abs": "{} 的 绝对值",
}  # fmt: skip
BIG_OPERATORS = {"sum": "求和", "prod": "求积", "int": "积分", "iint": "二重 积分", "oint": "积分"}
TEXTS = ("text", "textbf", "textit", "textrm", "mbox", "mathrm", "operatorname")
PAUSES = ("\\", "quad", "qquad")
# These only change how a formula looks.
_LOOKS = """
    left right big Big bigg Bigg bigl bigr displaystyle textstyle limits nolimits boxed mathbf
    mathit mathcal mathsf mathscr boldsymbol bm rm bf underline underbrace overbrace nonumber ce
    langle rangle lbrace rbrace lfloor rfloor lceil rceil hline mathbb
"""
LOOKS = frozenset(_LOOKS.split())
UNSAID_WITH_ARGUMENT = ("begin", "end", "label", "tag", "color", "textcolor", "hspace", "phantom")
