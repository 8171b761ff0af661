"""The syllables of Mandarin, and their spelling in pinyin and Zhuyin."""

from functools import cache
from typing import NamedTuple

INITIALS = ("", *"b p m f d t n l g k h j q x zh ch sh r z c s".split())  # noqa: SIM905
VOICED_INITIALS = frozenset({"", "m", "n", "l", "r"})

# Every syllable that the front end produces and every voice has, without tone or erhua.
_INVENTORY = """
a ai an ang ao ba bai ban bang bao bei ben beng bi bian biang biao bie bin bing bo bu ca
cai can cang cao ce cei cen ceng cha chai chan chang chao che chen cheng chi chong chou chu chua
chuai chuan chuang chui chun chuo ci cong cou cu cuan cui cun cuo da dai dan dang dao de dei den
deng di dia dian diao die din ding diu dong dou du duan dui dun duo e ei en eng er fa fan fang
fei fen feng fiao fo fou fu ga gai gan gang gao ge gei gen geng gong gou gu gua guai guan guang
gui gun guo ha hai han hang hao he hei hen heng hong hou hu hua huai huan huang hui hun
huo ji jia jian jiang jiao jie jin jing jiong jiu ju juan jue jun ka kai kan kang kao ke kei ken
keng kong kou ku kua kuai kuan kuang kui kun kuo la lai lan lang lao le lei len leng li lia lian
liang liao lie lin ling liu lo long lou lu luan lun luo lv lve ma mai man mang mao me mei men
meng mi mian miao mie min ming miu mo mou mu na nai nan nang nao ne nei nen neng ni nia
nian niang niao nie nin ning niu nong nou nu nuan nun nuo nv nve o ou pa pai pan pang pao pei
pen peng pi pian piao pie pin ping po pou pu qi qia qian qiang qiao qie qin qing qiong qiu qu
quan que qun ran rang rao re ren reng ri rong rou ru rua ruan rui run ruo sa sai san sang sao se
sen seng sha shai shan shang shao she shei shen sheng shi shou shu shua shuai shuan shuang shui
shun shuo si song sou su suan sui sun suo ta tai tan tang tao te tei teng ti tian tiao tie ting
tong tou tu tuan tui tun tuo wa wai wan wang wei wen weng wo wu xi xia xian xiang xiao xie
xin xing xiong xiu xu xuan xue xun ya yan yang yao ye yi yin ying yo yong you yu yuan yue yun za
zai zan zang zao ze zei zen zeng zha zhai zhan zhang zhao zhe zhei zhen zheng zhi zhong zhou zhu
zhua zhuai zhuan zhuang zhui zhun zhuo zi zong zou zu zuan zui zun zuo
"""
SYLLABLES = frozenset(_INVENTORY.split())

# Finals are spelt as they sound. "ii" is the vowel of zi, ci, si and "iii" of zhi, chi, shi, ri.
_ZHUYIN_FINALS = {
    "a": "ㄚ", "o": "ㄛ", "e": "ㄜ", "ai": "ㄞ", "ei": "ㄟ", "ao": "ㄠ", "ou": "ㄡ", "an": "ㄢ",
    "en": "ㄣ", "ang": "ㄤ", "eng": "ㄥ", "er": "ㄦ", "ii": "", "iii": "", "i": "ㄧ", "ia": "ㄧㄚ",
    "io": "ㄧㄛ", "ie": "ㄧㄝ", "iao": "ㄧㄠ", "iou": "ㄧㄡ", "ian": "ㄧㄢ", "in": "ㄧㄣ",
    "iang": "ㄧㄤ", "ing": "ㄧㄥ", "iong": "ㄩㄥ", "u": "ㄨ", "ua": "ㄨㄚ", "uo": "ㄨㄛ",
    "uai": "ㄨㄞ", "uei": "ㄨㄟ", "uan": "ㄨㄢ", "uen": "ㄨㄣ", "uang": "ㄨㄤ", "ueng": "ㄨㄥ",
    "ong": "ㄨㄥ", "v": "ㄩ", "ve": "ㄩㄝ", "van": "ㄩㄢ", "vn": "ㄩㄣ",
}  # fmt: skip
_ZHUYIN_INITIALS = dict(
    zip(INITIALS, ["", *"ㄅㄆㄇㄈㄉㄊㄋㄌㄍㄎㄏㄐㄑㄒㄓㄔㄕㄖㄗㄘㄙ"], strict=True)
)
FINALS = tuple(_ZHUYIN_FINALS)
_MARKED_VOWELS = {"a": "āáǎà", "e": "ēéěè", "i": "īíǐì", "o": "ōóǒò", "u": "ūúǔù", "ü": "ǖǘǚǜ"}


class Parts(NamedTuple):
    base: str  # one of SYLLABLES
    initial: str  # one of INITIALS
    final: str  # one of FINALS
    is_erhua: bool
    tone: int


def is_pinyin(reading: str) -> bool:
    """Whether this is a syllable with its tone digit, such as "lv4" or "tianr1"."""
    letters = reading[:-1]
    is_known = letters in SYLLABLES or (letters != "err" and letters.removesuffix("r") in SYLLABLES)
    return is_known and reading[-1] in "12345"


@cache
def split(reading: str) -> Parts:
    """The parts of a reading for which `is_pinyin` holds."""
    letters = reading[:-1]
    base = letters if letters in SYLLABLES else letters[:-1]
    return Parts(base, *initial_and_final(base), base != letters, int(reading[-1]))


def initial_and_final(base: str) -> tuple[str, str]:
    """Undo pinyin's spelling rules: "you" is ("", "iou") and "jun" is ("j", "vn")."""
    if base.startswith("yu"):
        return "", "v" + base[2:]
    if base.startswith(("yi", "wu")):
        return "", base[1:]
    if base[0] in "yw":
        return "", {"y": "i", "w": "u"}[base[0]] + base[1:]
    initial = max((i for i in INITIALS if base.startswith(i)), key=len)
    final = base[len(initial) :]
    if initial in ("j", "q", "x") and final[0] == "u":
        return initial, "v" + final[1:]
    if final == "i" and initial in ("z", "c", "s"):
        return initial, "ii"
    if final == "i" and initial in ("zh", "ch", "sh", "r"):
        return initial, "iii"
    return initial, {"iu": "iou", "ui": "uei", "un": "uen"}.get(final, final)


def tone_marked(reading: str) -> str:
    """ "lve4" as "lüè". The mark goes on a or e, on the o of ou, or else on the last vowel."""
    letters, tone = reading[:-1].replace("v", "ü"), int(reading[-1])
    if tone == 5:
        return letters
    places = [letters.find(vowels) for vowels in ("a", "e", "ou") if vowels in letters]
    place = places[0] if places else max(letters.rfind(vowel) for vowel in _MARKED_VOWELS)
    return letters[:place] + _MARKED_VOWELS[letters[place]][tone - 1] + letters[place + 1 :]


def zhuyin(reading: str) -> str:
    """ "tianr3" as "ㄊㄧㄢˇㄦ". Tone 1 has no mark, and the neutral tone's dot comes first."""
    parts = split(reading)
    letters = _ZHUYIN_INITIALS[parts.initial] + _ZHUYIN_FINALS[parts.final]
    marked = "˙" + letters if parts.tone == 5 else letters + ("", "ˊ", "ˇ", "ˋ")[parts.tone - 1]
    return marked + "ㄦ" * parts.is_erhua
