"""Signs, operators, Greek letters and the numerals that are single characters."""

import re
import unicodedata

from textproc.normalise.numerals import NUMBER, fraction, number, ordinal, signed
from textproc.normalise.rewrites import Match, follows, precedes, rule
from textproc.normalise.units import CURRENCIES, UNITS, any_of, unit_name
from textproc.tokens import HAN

# How a symbol is said when it is spelt out, as in an address.
SYMBOL_NAMES = {
    ".": "点", "/": "斜杠", "-": "杠", "_": "下划线", "@": "艾特", ":": "冒号", "?": "问号",
    "=": "等于", "&": "和", "#": "井号", "%": "百分号", "+": "加", "~": "波浪号", "*": "星号",
    "!": "叹号",
}  # fmt: skip
SIGN_NAMES = {
    "≤": "小于 等于", "≥": "大于 等于", "<=": "小于 等于", ">=": "大于 等于", "≠": "不等于",
    "!=": "不等于", "≈": "约等于", "≡": "恒等于", "±": "正负", "×": "乘", "÷": "除以", "√": "根号",
    "∞": "无穷大", "∵": "因为", "∴": "所以", "∠": "角", "⊥": "垂直于", "∥": "平行于", "∈": "属于",
    "∪": "并", "∩": "交", "∑": "求和", "∫": "积分", "≌": "全等于", "∽": "相似于", "°C": "摄氏度",
    "°F": "华氏度", "°": "度", "%": "百分号", "‰": "千分号", "@": "艾特", "№": "编号",
    **{sign: name for sign, name in CURRENCIES.items() if len(sign) == 1},
}  # fmt: skip
_BETWEEN_TERMS = {"+": "加", "=": "等于", "==": "等于", "<": "小于", ">": "大于"}
_GREEK_NAMES = """
    阿尔法 贝塔 伽马 德尔塔 艾普西隆 泽塔 伊塔 西塔 约塔 卡帕 兰姆达 缪
    纽 克西 奥密克戎 派 柔 西格玛 陶 宇普西隆 斐 卡伊 普西 欧米伽
"""
GREEK = dict(zip("αβγδεζηθικλμνξοπρστυφχψω", _GREEK_NAMES.split(), strict=True))
_TERM_END = "[0-9)%²³πα-ω]|(?<![A-Za-z])[A-Za-z]"
_RAISED_BASE = rf"{_TERM_END}|(?<![A-Za-z])[A-Za-z]{{2,3}}|[\]|]|[米秒寸尺]|[公英]里"
_TERM_START = "[0-9(√πα-ω]|-[0-9]|[A-Za-z](?![A-Za-z])"
_LETTERS = "\u0370-\u03ff\u1f00-\u1fff"


@rule(r"-(?=[0-9]|百分之|[¥$][0-9])")
def negative(match: Match) -> str | None:
    if match.start() and re.match(r"[0-9A-Za-z)%°-]", match.string[match.start() - 1]):
        return None
    if precedes(match, rf"{NUMBER} ?(?:°C|摄氏度|[~到至]-?{NUMBER} ?°C)"):
        return "零下"
    if follows(match, "温度?[^，]{0,4}") and precedes(match, f"{NUMBER}[度°]"):
        return "零下"
    if follows(match, f"[0-9][{HAN}]{{1,2}}") and not follows(
        match, "[到至和与或是为于加减乘以比]"
    ):
        return "到"  # as in 3米-5米
    # After a noun it is more often the hyphen of a model, such as 歼-20.
    is_model = follows(match, "[歼轰运直苏图伊米安风旗箭星号碳铀钴碘铯]")
    return "" if is_model else "负"


@rule(r" ?(?:\*\*|\^) ?(-?[0-9]+|[a-z](?![A-Za-z]))(?![0-9])|⁻?[⁰¹²³⁴-⁹]+")
def power(match: Match) -> str | None:
    """A power. Raised digits after no term are a number, or after a word the mark of a note."""
    exponent = match[1] or unicodedata.normalize("NFKC", match[0]).replace("−", "-")
    if not follows(match, _TERM_END if match[1] else _RAISED_BASE):
        if match[1]:
            return None
        is_number = precedes(match, r"/|[A-Z][a-z]?(?![A-Za-z])") or "-" in exponent  # ¹/₂, ¹⁴C
        return "" if follows(match, r"[\w，。,.!?;”」》]") and not is_number else signed(exponent)
    if exponent in ("2", "3") and not follows(match, "(?<![0-9.])10"):
        return "的 平方" if exponent == "2" else "的 立方"
    return f"的 {exponent if exponent.isalpha() else signed(exponent)} 次方"


@rule(rf"({any_of(UNITS)}[²³]?)?(?:/({any_of(UNITS)}[²³]?))?(?![A-Za-z])")
def unit_of_power(match: Match) -> str | None:
    """The unit of 6×10^9/L and of 3×10⁸m/s, which is no divisor."""
    if not match[0] or not follows(match, r"10(?:[*^~eE]-?[0-9]+|⁻?[⁰¹²³⁴-⁹]+)"):
        return None
    unit, per = (symbol and (unit_name(symbol) or symbol) for symbol in match.group(1, 2))
    return (unit or "") + (f" 每{per}" if per else "")


@rule(r" ?([*xX/-]) ?")
def operator(match: Match) -> str | None:
    """Signs that are arithmetic only between two terms."""
    sign = match[1]
    if sign in "xX":
        is_product = follows(match, "(?<![A-Za-z])[0-9]|[1-9][0-9]+") and precedes(match, "[0-9]")
        return "乘" if is_product and not follows(match, "(?<![0-9])0") else None
    if not (follows(match, _TERM_END + "|[0-9][cmk]?m") and precedes(match, _TERM_START)):
        return None
    if sign == "*":
        return "乘"
    is_equation = re.search(
        "[=+*×÷<>]", match.string[max(0, match.start() - 12) : match.end() + 12]
    )
    return {"-": "减", "/": "除以"}[sign] if is_equation else None


@rule(r"==|[+=<>]")
def relation(match: Match) -> str | None:
    sign = match[0]
    if sign == "+":
        if follows(match, "^|[(，=为是]") and precedes(match, "[0-9]"):
            return "正"
        return (
            "加"
            if follows(match, rf"[0-9A-Za-z)%+²³α-ω{HAN}]") or precedes(match, "[0-9]")
            else None
        )
    is_term_after = precedes(match, f"{_TERM_START}|[?¥$]")
    if sign in "<>":
        is_tag = precedes(match, "[A-Za-z0-9]+>") or follows(match, "<[^<>]*|^|[-=>]")
        return _BETWEEN_TERMS[sign] if is_term_after and not is_tag else None
    is_word_after = precedes(match, f"[A-Za-z{HAN}]")
    is_term_before = follows(match, rf"[0-9A-Za-z)%²³α-ω{HAN}]")
    return "等于" if is_term_before and (is_term_after or is_word_after) else None


@rule(
    rf"/({any_of(UNITS)}[²³23]?(?![A-Za-z])|[人天日周月年次个件斤克吨米秒股晚份台张度升位]|小时|分钟|公[斤里]|千克|平方?米?)"
)
def per(match: Match) -> str | None:
    is_rate = follows(match, f"[0-9十百千万][{HAN}]{{1,3}}|[0-9⁰¹²³⁴-⁹]|[0-9][A-Za-z]{{1,2}}")
    return f"每{unit_name(match[1]) or match[1]}" if is_rate else None


@rule(r"~|—{1,2}|-")
def range_sign(match: Match) -> str | None:
    """A range whose first end has a unit, as in 5℃~10℃."""
    is_after_amount = follows(match, f"[0-9] ?(?:[%°{HAN}]{{1,2}}|°?[A-Za-z]{{1,3}})?")
    return "到" if is_after_amount and precedes(match, "[-¥$]?[0-9]") else None


@rule("[#*]")
def key_or_number(match: Match) -> str | None:
    if precedes(match, "号?键"):
        return SYMBOL_NAMES[match[0]][: 1 if precedes(match, "号") else 2]
    if match[0] == "*":
        return None
    if follows(match, "(?<![A-Za-z])[A-G]"):
        return " sharp "
    return "号" if match.start() and match.string[match.start() - 1].isdigit() else None


@rule("&")
def ampersand(match: Match) -> str | None:
    if follows(match, "[A-Za-z]") and precedes(match, "[A-Za-z]"):
        return " and "
    return "和" if follows(match, r"\w") and precedes(match, r"\w") else None


@rule(any_of(SIGN_NAMES))
def named_sign(match: Match) -> str | None:
    if match[0] == "×" and not (follows(match, r"[\w)]") and precedes(match, r"[\w(]")):
        return "某" if follows(match, "×") or precedes(match, "×") else "叉"
    if match[0] == "√" and not precedes(match, _TERM_START):
        return "对勾"
    return SIGN_NAMES[match[0]]


@rule(f"(?<![{_LETTERS}])[Α-Ωα-ω]{{1,2}}(?![{_LETTERS}])")
def greek_letters(match: Match) -> str:
    """Longer runs are Greek words, which cannot be said."""
    return " ".join(GREEK.get(letter.lower(), GREEK["σ"]) for letter in match[0])


@rule("[○◯OΟ]+(?![A-Za-z])")
def round_zero(match: Match) -> str | None:
    """The circles and letters that stand for 〇 in 二○○八年."""
    is_digit = follows(match, "[一二三四五六七八九]") and precedes(match, "[一二三四五六七八九年]")
    return "零" * len(match[0]) if is_digit else None


@rule("[¼-¾⅐-⅞]")
def fraction_character(match: Match) -> str:
    numerator, denominator = unicodedata.normalize("NFKC", match[0]).split("⁄")
    return "又 " * follows(match, "[0-9]") + fraction(numerator, denominator)


@rule("[Ⅰ-ⅻ①-⒛⓪-⓴❶-➓㈠-㈩㊀-㊉]")
def numeral_character(match: Match) -> str:
    words = number(str(int(unicodedata.numeric(match[0]))))
    return words if "Ⅰ" <= match[0] <= "ⅻ" else f"| {words} |"


@rule(r"No\. ?([0-9]+)|(?i:vs)\.?(?![A-Za-z])")
def abbreviation(match: Match) -> str | None:
    if match[1]:
        return "第" + ordinal(match[1])
    return "对" if follows(match, f"[0-9{HAN}]") else None


RULES = (
    round_zero, unit_of_power, power, operator, range_sign, negative, named_sign, relation, per,
    key_or_number, ampersand, greek_letters, fraction_character, numeral_character, abbreviation,
)  # fmt: skip
