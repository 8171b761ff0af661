"""What to call a character or a key, for one who cannot see it."""

import re
import unicodedata

from textproc.normalise.english.numerals import cardinal
from tts_app.speechd.options import SpeechOptions

# By Speech Dispatcher's punctuation modes: each names its own signs and those of the modes before.
_SOME = """
#井号 $美元符 %百分号 &和号 *星号 +加号 /斜杠 <小于号 =等号 >大于号 @艾特 \\反斜杠 ^脱字符 _下划线
|竖线 ~波浪号 `反引号 ¥元 €欧元 £英镑 ×乘号 ÷除号 °度 •圆点 ※参考号 →右箭头 ←左箭头 ↑上箭头 ↓下箭头
"""
_MOST = """
(左括号 )右括号 [左方括号 ]右方括号 {左花括号 }右花括号 "双引号 “左双引号 ”右双引号 ‘左单引号
’右单引号 《左书名号 》右书名号 〈左单书名号 〉右单书名号 【左黑括号 】右黑括号
「左直角引号 」右直角引号 『左双直角引号 』右双直角引号 〔左六角括号 〕右六角括号
-横杠 –连接号 —破折号 ·间隔号 :冒号 ;分号
"""
_ALL = ",逗号 .点 。句号 、顿号 ?问号 !叹号 '单引号 …省略号"
_BLANKS = {" ": "空格", "\t": "制表符", "\n": "换行", "\r": "回车"}
_KEYS = {
    "space": "空格", "underscore": "下划线", "double-quote": "双引号", "enter": "回车",
    "return": "回车", "backspace": "退格", "delete": "删除", "insert": "插入", "tab": "制表键",
    "escape": "退出", "up": "上", "down": "下", "left": "左", "right": "右", "home": "行首",
    "end": "行尾", "prior": "上一页", "next": "下一页", "menu": "菜单", "pause": "暂停",
    "break": "中断", "print": "打印", "num-lock": "数字锁定", "scroll-lock": "滚动锁定",
    "caps-lock": "大写锁定", "window": "窗口键",
}  # fmt: skip
# In English, a key is called what Speech Dispatcher calls it and a sign what Unicode does, but:
_IN_ENGLISH = {
    "\t": "tab", "\n": "new line", "\r": "return", ".": "dot", "/": "slash", "\\": "backslash",
    "_": "underscore", "-": "dash", "@": "at", "prior": "page up", "next": "page down",
}  # fmt: skip
_PAUSING = ",.。、?!:;…"
_READABLE = ("CJK", "BOPOMOFO", "IDEOGRAPHIC NUMBER")


def _table(*rows: str) -> dict[str, str]:
    return {entry[0]: entry[1:] for row in rows for entry in row.split()}


def _with_wide_forms(names: dict[str, str]) -> dict[str, str]:
    wide = {chr(ord(sign) + 0xFEE0): name for sign, name in names.items() if sign.isascii()}
    return names | wide


_SIGNS = _table(_SOME, _MOST, _ALL) | _BLANKS
_IN_TEXT = {
    mode: {
        # A comma that is named is still a pause.
        ord(sign): f" {name}，"
        if unicodedata.normalize("NFKC", sign)[0] in _PAUSING
        else f" {name} "
        for sign, name in _with_wide_forms(_table(*rows)).items()
    }
    for mode, rows in (("some", [_SOME]), ("most", [_SOME, _MOST]), ("all", [_SOME, _MOST, _ALL]))
}


def with_named_signs(text: str, options: SpeechOptions) -> str:
    names = _IN_TEXT.get(options.punctuation_mode, {})
    if options.is_english:
        names = {
            code: f" {character_name(chr(code), options)}{name[-1]}" for code, name in names.items()
        }
    return text.translate(names)


def character_name(character: str, options: SpeechOptions) -> str:
    """Never nothing: what Yiyang has no word for is called by its English name in Unicode."""
    plain = unicodedata.normalize("NFKC", character)
    names = _IN_ENGLISH if options.is_english else _SIGNS
    if name := names.get(character) or names.get(plain):
        return name
    if options.is_english and plain.isascii() and plain.isdigit():
        return cardinal(int(plain))
    if plain.isascii() and plain.isalnum():
        capital = "capital " if options.is_english else "大写 "
        return capital * (options.tells_capitals and plain.isupper()) + plain.upper()
    official = unicodedata.name(character, "")
    return character if official.startswith(_READABLE) else official.lower() or "未知字符"


def key_name(key: str, options: SpeechOptions) -> str:
    """`key` is as in SSIP: a, shift_a, control_alt_delete, kp-enter, f5."""
    keys, keypad = (_IN_ENGLISH, "keypad ") if options.is_english else (_KEYS, "小键盘 ")
    names = []
    for part in [key] if len(key) == 1 else filter(None, key.split("_")):
        bare = part.removeprefix("kp-") or part
        name = character_name(bare, options) if len(bare) == 1 else keys.get(bare.lower())
        if re.fullmatch("f[0-9]{1,2}", bare):
            name = f"F {cardinal(int(bare[1:]))}" if options.is_english else bare.upper()
        names.append(keypad * (bare != part) + (name or bare))
    return " ".join(names)
