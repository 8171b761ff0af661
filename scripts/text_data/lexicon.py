"""Compile the lexicon: which words to keep, and each one's cost, tag and readings."""

import math
import re
from collections import Counter, defaultdict
from pathlib import Path

from text_data import names, scripts, sources, taiwan
from text_data.sources import Readings, Sense
from text_data.word_lists import save_word_list
from textproc.lexicon.entries import AS_PYPINYIN, ERHUA, LexiconEntry
from textproc.lexicon.libraries import character_readings, cited, phrase_readings
from textproc.normalise.units import MEASURE, RANK

MAX_WORD_LENGTH = 8
RARE_COUNT = 3  # jieba gives this count to the words that its corpus lacked
DICTIONARY_WORD_COUNT = 30  # the least that a word in CC-CEDICT or in our own lists is given
_TAGS = {
    "nrt": "nr", "nrfg": "nr", "nt": "nz", "j": "nz", "ad": "a", "an": "a", "ag": "a", "vd": "v",
    "vg": "v", "vi": "v", "vq": "v", "df": "d", "dg": "d", "tg": "t", "mg": "m", "o": "z",
    "rr": "r", "rg": "r", "ng": "n", "g": "n", "zg": "n", "x": "n", "k": "n", "h": "n",
}  # fmt: skip
_MEASURE_READINGS = {"只": "zhi1", "行": "hang2", "宿": "xiu3", "担": "dan4", "卷": "juan4"}
_NUMERAL = "[〇零一二两三四五六七八九十百千万亿几]"
# Runs that jieba counts as words, though the segmenter or a rule reads them better in pieces.
_NOT_A_WORD = re.compile(
    f"第?{_NUMERAL}{{2}}.*|{_NUMERAL}..+|第{_NUMERAL}.*|百分之.+|.+[的了着得地们吗呢吧啊呀]|[的了是得着].+"
    "|.+[的了].+|.过|.[得着一].|.不[了着]|[个篇位件条只名项次辆]..|[我你他她它].|.[我你他她它]|[也都就又才却很还].|.[在是和与也都就]"
)
_FREE = re.compile("[弹干倒长重种行当调数背切卷供盛量教转系落散划藏挑扎塞折炸磨铺缝钻撒还空处]")
_COMPLEMENT = re.compile(".[起出下上过回进][来去]")


def build_lexicon(path: Path) -> None:
    counted, cedict = sources.jieba_words(), sources.cedict()
    own = {word: tuple(readings) for word, *readings in sources.own_lines("polyphones/words.txt")}
    own |= {
        word: tuple(readings.split(","))
        for line in sources.own_lines("readings.txt")
        for word, readings in (item.split("=") for item in line)
    }
    classes: dict[str, str] = {}
    for tag, *words in sources.own_lines("word_classes.txt"):
        classes = dict.fromkeys(words, tag) | classes
    idioms = sources.phrase_readings("pypinyin_dict.phrase_pinyin_data.zdic_cybs")
    phrases = sources.phrase_readings("pypinyin.phrases_dict")
    listed = cedict.keys() | own.keys() | classes.keys()

    counts = {
        word: count
        for word, (count, tag) in counted.items()
        if word in listed or word in idioms or _is_word(word, count, tag, word in phrases)
    }
    for word in listed:
        is_name = word in cedict and all(sense.is_proper for sense in cedict[word])
        least = RARE_COUNT if is_name or len(word) == 1 else DICTIONARY_WORD_COUNT
        counts[word] = max(counts.get(word, 0), least)

    readings = _word_readings(counts, cedict, phrases) | own
    readings |= {
        word: tuple(map(_in_full, word, readings[word]))
        for line in sources.own_lines("full_tones.txt")
        for word in line
        if word in readings
    }
    readings |= _with_neutral_parts(counts, readings, cedict, idioms.keys() | own.keys())
    choices = _character_readings(counts, readings, cedict, own)
    simplified = scripts.simplified_forms(cedict)
    total = sum(counts.values())
    entries = {
        word: LexiconEntry(
            round(2 * math.log(total / count)) / 2,
            classes.get(word) or _tag(word, counted, cedict.get(word, []), word in idioms, classes),
            _if_in_doubt(word, readings.get(word, ()), choices),
        )
        for word, count in sorted(counts.items())
        if len(word) <= MAX_WORD_LENGTH and all(c in choices and c not in simplified for c in word)
    }
    roles = names.role_costs(counted, cedict)
    # A character with one reading leaves it to pypinyin.
    sections = {
        c: ["\t".join((" ".join(found) * (found != character_readings(c)[:1]), *roles(c)))]
        for c, found in sorted(choices.items())
    }
    for word, entry in entries.items():
        sections[word[0]].append(
            f"{word[1:]}\t{entry.cost:g}\t{entry.tag}\t{' '.join(entry.readings)}"
        )
    tables = {
        "traditional": "".join(simplified),
        "simplified": "".join(simplified.values()),
        "traditional readings": scripts.SETTLED_READINGS,
        "erhua hosts": "".join(sorted(_erhua_hosts(readings))),
        "taiwan": taiwan.table(cedict, readings),
        "surnames": " ".join(
            item for _, *line in sources.own_lines("surnames.txt") for item in line
        ),
    }
    save_word_list(path, {c: lines for c, lines in sections.items() if lines != ["\t\t\t"]}, tables)


def _is_word(word: str, count: int, tag: str, is_phrase: bool) -> bool:
    """Whether to keep a word of jieba's that no dictionary has. Many are accidents of counting."""
    if len(word) == 1:
        return True
    if re.fullmatch(f"{_NUMERAL}.", word):
        return bool(re.match(f"{MEASURE}|{RANK}", word[1])) or is_phrase
    if _NOT_A_WORD.fullmatch(word):
        return is_phrase and len(word) > 3
    if len(word) == 2 and count <= 2 * RARE_COUNT and not is_phrase and _FREE.search(word):
        return False  # as one word, 球弹 would hide its verb from the polyphone model
    if tag in ("nr", "nrfg"):
        return count >= 20 or is_phrase
    return len(word) < 4 or count > RARE_COUNT or tag in ("nrt", "z") or is_phrase


def _tag(
    word: str,
    counted: dict[str, tuple[int, str]],
    senses: list[Sense],
    is_idiom: bool,
    classes: dict[str, str],
) -> str:
    """jieba's tag, mended by CC-CEDICT's capitals and glosses: jieba guessed many of them."""
    tag = counted.get(word, (0, "n"))[1]
    tag = _TAGS.get(tag, tag)
    glosses = "/".join(sense.gloss for sense in senses)
    if len(word) == 4 and (is_idiom or "idiom" in glosses):
        return "i"
    if re.match(f"{_NUMERAL}|[这那哪每各半]", word) and classes.get(word[1:]) == "q":
        return "mq" if re.match(f"{_NUMERAL}|半", word) else "rz"
    if tag == "nr" and word[2:] == "儿" and word[0] in "大小老" and not senses:
        return "n"  # 大婶儿
    if tag == "m" and not re.fullmatch(f"第?{_NUMERAL}+", word):
        return "mq"
    common = [sense for sense in senses if not sense.is_proper]
    if senses and not common and len(word) > 1:
        if re.search(r"\b([Cc]ounty|[Cc]ity|[Dd]istrict|[Pp]rovince|capital|town)\b", glosses):
            return "ns"
        return tag if tag in ("nr", "ns", "t") else "nr" if re.search(r"\(\d+-", glosses) else "nz"
    if common and tag in ("n", "nr", "ns", "nz"):
        if common[0].gloss.startswith("to "):
            return "v"
        return tag if len(common) < len(senses) and len(word) > 1 else "n"
    if len(word) == 1 and tag not in ("v", "a", "d", "b"):
        return "v" if tag == "vn" else "n"
    return "l" if tag == "i" else tag


def _word_readings(
    counts: dict[str, int], cedict: dict[str, list[Sense]], phrases: dict[str, Readings]
) -> dict[str, Readings]:
    """Each word's readings: CC-CEDICT's, which mark neutral tones and erhua, or pypinyin's."""
    wide = sources.phrase_readings("pypinyin_dict.phrase_pinyin_data.large_pinyin")
    syllabic = [word for line in sources.own_lines("erhua.txt") for word in line]
    known = sources.character_readings("pypinyin.pinyin_dict")
    usual = {hanzi: readings for hanzi, readings in known.items() if readings}
    found: dict[str, Readings] = {}
    for word in counts:
        if len(word) == 1:
            continue
        other = _cited(word, phrases.get(word) or wide.get(word, ()))
        if word in cedict:
            senses = sorted(cedict[word], key=lambda sense: sense.is_proper)
            options = [_cited(word, sense.readings) for sense in senses]
            found[word] = other if other in options else options[0]
            if _COMPLEMENT.fullmatch(word):
                found[word] = (*found[word][:1], *map(_in_full, word[1:], found[word][1:]))
        elif re.fullmatch(f"(?:{_NUMERAL}|[这那哪每半]).", word) and word[1] in _MEASURE_READINGS:
            found[word] = (*usual[word[0]][:1], _MEASURE_READINGS[word[1]])
        elif word in phrases or other != tuple(usual.get(c, ("",))[0] for c in word[: len(other)]):
            # The widest list fills what it does not know with each character's usual reading.
            found[word] = other
        if "儿" not in word[1:]:
            continue
        if word in syllabic or (word not in cedict and any(part in word for part in syllabic)):
            spelt = found.get(word) or tuple(usual[hanzi][0] for hanzi in word)
            found[word] = _with_er(word, spelt, "er2")
        elif word not in cedict:
            found.pop(word, None)  # pypinyin never marks erhua, so the suffix rule decides
    return found


def _in_full(hanzi: str, reading: str) -> str:
    if reading[-1] != "5":
        return reading
    return next((r for r in character_readings(hanzi) if r[:-1] == reading[:-1]), reading)


def _with_neutral_parts(
    counts: dict[str, int],
    readings: dict[str, Readings],
    cedict: dict[str, list[Sense]],
    fixed: set[str],
) -> dict[str, Readings]:
    """Longer words, with the neutral tones of the words in them: 好消息 has that of 消息."""
    changed = {}
    for word in counts:
        if len(word) < 3 or word in fixed or any(s.is_proper for s in cedict.get(word, ())):
            continue
        for start in {0, len(word) - 2}:
            part, rest = word[start : start + 2], word[:start] or word[2:]
            inner, whole = readings.get(part, ("", "")), changed.get(word) or readings.get(word)
            # In 大学生 the first two bind more closely than the last two.
            rival = word[start - 1 : start + 1] if start else word[1:3]
            is_part = rest in counts and counts.get(part, 0) > counts.get(rival, 0)
            # 地方 and 东西 have another sense with full tones, which is the one that modifies.
            is_sure = len(cedict.get(part, ())) < 2 or (start > 0 and word not in cedict)
            is_neutral = len(inner) == 2 and inner[1][-1:] == "5" and inner[1] != ERHUA
            if (
                whole
                and is_part
                and is_sure
                and is_neutral
                and whole[start + 1][:-1] == inner[1][:-1]
            ):
                changed[word] = (*whole[: start + 1], inner[1], *whole[start + 2 :])
    return changed


def _erhua_hosts(readings: dict[str, Readings]) -> set[str]:
    """The characters that take a suffixed 儿 in some word."""
    return {
        hanzi
        for word, word_readings in readings.items()
        for hanzi, following in zip(word, word_readings[1:], strict=False)
        if following == ERHUA
    }


def _with_er(word: str, readings: Readings, er: str) -> Readings:
    return tuple(er if c == "儿" else r for c, r in zip(word, readings, strict=True))


def _cited(word: str, readings: Readings) -> Readings:
    """Undo the sandhi of 一 and 不, which some entries spell out."""
    return tuple(map(cited, word, readings))


def _character_readings(
    counts: dict[str, int],
    readings: dict[str, Readings],
    cedict: dict[str, list[Sense]],
    own: dict[str, Readings],
) -> dict[str, Readings]:
    """The usual reading first, then the other modern ones by how often words have them."""
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    for word, word_readings in readings.items():
        for hanzi, reading in zip(word, word_readings, strict=True):
            uses[hanzi][reading] += counts[word]
    standard = sources.character_readings("pypinyin_dict.pinyin_data.ktghz2013")
    choices = {"〇": ("ling2",)}
    for hanzi, known in sources.character_readings("pypinyin.pinyin_dict").items():
        modern = [*standard.get(hanzi, ()), *(s.readings[0] for s in cedict.get(hanzi, []))]
        modern = sorted((r for r in modern if r != ERHUA), key=lambda r: -uses[hanzi][r])
        first = own.get(hanzi) or (
            known[:1] if not modern or (known[:1] and known[0] in modern) else ()
        )
        if found := tuple(dict.fromkeys(_cited(hanzi * 20, (*first, *(modern or known))))):
            choices[hanzi] = found
    return choices


def _if_in_doubt(word: str, readings: Readings, choices: dict[str, Readings]) -> Readings:
    is_plain = all(choices[c] == (r,) for c, r in zip(word, readings, strict=False))
    if len(word) == 1 or (is_plain and "儿" not in word):
        return ()
    return AS_PYPINYIN if readings == phrase_readings(word) else readings
