"""Tones as they are spoken: the grammatical neutral tone, 一 and 不, and the third tone."""

import re
from collections.abc import Sequence
from itertools import accumulate

from textproc.normalise.units import MEASURE
from textproc.pronounce.spoken_words import Sound, SpokenWord
from textproc.pronounce.weak_syllables import weak_places
from textproc.sentence import Break
from textproc.tokens import Origin
from textproc.words.segmenter import inner_lengths

_DIGITS = "〇零一二三四五六七八九"
# After 一 these make it "first" or a name, and not "one".
_RANKED = re.compile(
    "[月号楼]|日(?=[至到起前]|[上下中]午|[凌早]晨|晚)|年级|季度|等[奖功品兵舱座]|级|班(?![人车])|审|把手|氧化|单元|战(?!成)|线(?![希生天阳])"
    "|期工程|[中小](?![时会段块部半撮步片口])|哥|姐|环(?![扣套])|居室|次[方函]|元[一二]次|世(?![英])|类(?![的人])|号线|纵队|[大届]会"
)
# The first of several teams, routes or rooms, unless 这 or the like stands before.
_NUMBERED = re.compile(
    r"(?P<unit>[队组连营团排科处厂区栋幢路期店馆院站所])(?:(?P=unit)[长员]|.{0,12}二(?P=unit))|[连营排团]长"
    "|路(?:公交|[汽电]车|巴士|车(?![辆流水马程速很多少不]))|[栋幢].单元|车间|食堂|诊室|病区|分[厂队校局院]|[对比]一(?!对)"
)
_MEASURED = re.compile("[这那哪每另同某上下前后进又再]")  # these leave 一 a number, as in 这一天
_COUNTED = re.compile("[百千万亿]")
_GIVEN = (Origin.FOREIGN, Origin.EXACT)


def spoken_tones(
    words: Sequence[SpokenWord], breaks: Sequence[Break], looseness: Sequence[float]
) -> list[str]:
    """Each syllable's pinyin. `breaks` follow syllables, and `looseness` follows words."""
    sounds = [sound for word in words for sound in word.sounds]
    cited = [sound.lexical[-1] for sound in sounds]
    tones = list(cited)
    for place in weak_places(words):
        if sounds[place].token.origin is Origin.TYPED and not sounds[place].is_chosen:
            tones[place] = "5"
    text = "".join([sound.token.symbol for sound in sounds])
    if "一" in text or "不" in text:
        owners = [(word, i) for word in words for i in range(len(word.sounds))]
        for match in re.finditer("[一不]", text[:-1]):
            place = match.start()
            sound, (word, position) = sounds[place], owners[place]
            is_free = sound.lexical in ("yi1", "bu4") and sound.token.origin not in _GIVEN
            is_last = position == len(word.sounds) - 1
            is_parted = breaks[place] >= Break.BREATH or (
                is_last and word.pause is not None and word.pause.level > Break.WORD
            )
            if not is_free or tones[place] == "5" or is_parted:
                continue
            is_after_pause = place == 0 or breaks[place - 1] >= Break.BREATH
            before = "" if is_after_pause else text[max(0, place - 2) : place]
            if match[0] == "不" or _yi_changes(sound, word, position, before, text[place + 1 :]):
                is_falling = cited[place + 1] == "4" or text[place + 1] == "个"
                tones[place] = "2" if is_falling else "4"
    for place in _third_tone_pairs(words, sounds, breaks, looseness):
        # A neutral tone that was a third still raises the one before, as in 想想, but not in 姐姐.
        if tones[place] == "3" and tones[place + 1] in "35":
            tones[place] = "2"
    return [sound.lexical[:-1] + tone for sound, tone in zip(sounds, tones, strict=True)]


def _yi_changes(sound: Sound, word: SpokenWord, position: int, before: str, after: str) -> bool:
    """Whether 一 counts something, and is not a digit, an ordinal or the end of a word."""
    last, following = before[-1:], after[0]
    if last == "第" or (word.tag == "nr" and not word.text.startswith("一")):
        return False
    if word.tag == "m" and _COUNTED.match(following):
        return not last or last not in "十零点" + _DIGITS
    if word.tag == "m" and len(word.sounds) > 1 and following in _DIGITS + "十点两":
        return following == "两"
    if last and last in "十零" + _DIGITS[2:] and position:
        return word.tag in ("i", "l") and position < len(word.sounds) - 1 and following not in "十"
    if position and position == len(word.sounds) - 1:
        return bool(_MEASURED.match(last))
    if following == "日" and last and last in "月至到":
        return False
    if following in _DIGITS + "十" or _RANKED.match(after) or before in ("星期", "礼拜"):
        return False
    if _NUMBERED.match(after) and not _MEASURED.match(last):
        return False
    is_term = len(word.sounds) == 1 and bool(last) and last in "加减乘以于比"
    if sound.token.origin is Origin.NUMBER or is_term:
        return bool(re.match(MEASURE, after)) and not re.match("点|分之", after)
    return len(word.sounds) > 1 or following not in "是的和与或比加减乘除为在"


def _third_tone_pairs(
    words: Sequence[SpokenWord],
    sounds: Sequence[Sound],
    breaks: Sequence[Break],
    looseness: Sequence[float],
) -> list[int]:
    """The first places of neighbouring third tones, the most closely bound first.

    The rule applies in that order, so [[展览]馆] is 2 2 3 and [纸[老虎]] is 3 2 3.
    """
    is_third = [s.lexical[-1] == "3" and s.token.origin is not Origin.FOREIGN for s in sounds]
    pairs = []
    start = 0
    for word, word_looseness in zip(words, looseness, strict=True):
        end = start + len(word.sounds)
        for place in range(start, min(end, len(sounds) - 1)):
            if not (is_third[place] and is_third[place + 1]) or breaks[place] >= Break.BREATH:
                continue
            if place == end - 1:
                if not word.pause or breaks[place] < Break.PHRASE:
                    pairs.append((2 + breaks[place], word_looseness, place))
            else:
                is_joint = place + 1 - start in accumulate(inner_lengths(word.text, word.tag))
                pairs.append((is_joint + breaks[place], 0.0, place))
        start = end
    return [place for *_, place in sorted(pairs)]
