"""Traditional and variant characters, and the simplified ones that they are read as."""

from text_data import sources
from text_data.sources import Sense

# These are also simplified characters, so textproc.traditional decides by their neighbours.
_IN_BOTH_SCRIPTS = "著乾藉瞭徵"
_VARIANTS = {"妳": "你", "𠮷": "吉", "牠": "它", "祂": "他", "裏": "里", "麽": "么", "於": "于"}
SETTLED_READINGS = (
    "髮fa4 發fa1 隻zhi1 幹gan4 乾gan1 髒zang1 臟zang4 鬥dou4 儘jin3 盡jin4 幾ji3 麴qu1 縴qian4 "
    "纖xian1 樸pu3 彆bie4 噹dang1 據ju4 蔔bo5 傭yong1 籲yu4 臺tai2 颱tai2 闢pi4 捨she3"
)


def simplified_forms(cedict: dict[str, list[Sense]]) -> dict[str, str]:
    standard = sources.character_readings("pypinyin_dict.pinyin_data.ktghz2013")
    known = sources.character_readings("pypinyin.pinyin_dict")
    forms = {old: new[0] for old, new in sources.opencc_table("TSCharacters").items()}
    for table in ("TWVariantsRev", "HKVariantsRev"):
        for variant, usual in sources.opencc_table(table).items():
            if variant not in standard:
                forms.setdefault(variant, forms.get(usual[0], usual[0]))
    for hanzi, senses in cedict.items():
        for sense in senses:
            if len(hanzi) == 1 and not (
                sense.traditional in standard or sense.traditional in cedict
            ):
                forms.setdefault(sense.traditional, hanzi)
    forms = {
        old: new
        for old, new in sorted((forms | _VARIANTS).items())
        if old != new and old not in _IN_BOTH_SCRIPTS and known.get(new)
    }
    return {old: forms.get(new, new) for old, new in forms.items() if forms.get(new) != old}
