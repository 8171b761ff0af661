"""Syllables that grammar makes neutral, though their dictionary reading has a tone.

Where the neutral tone is optional, as in 走出来, a newsreader keeps the full one.
"""

import re
from collections.abc import Iterator, Sequence

from textproc.lexicon.entries import look_up
from textproc.pronounce.interjections import SOUNDS
from textproc.pronounce.spoken_words import SpokenWord

_VERBS = ("v", "vq", "vc", "vd", "vn")
_REPEATABLE = (*_VERBS, "vm", "vs", "vh", "a")
# Verbs that are doubled for "a little", as against doubled words that are adverbs or adjectives.
_TRIED = frozenset(
    "看想试听说走问谈聊尝瞧等坐玩逛歇找猜算读写查摸闻笑学讲唱跳洗擦动帮瞅数比练翻搜劝管救亲抱拍"
)
_RESULT = re.compile("[起出下上过回进][来去]?|[来去了着到动开住完懂见清掉惯通透及得倒成]|清楚|明白")
# What someone said that they would not do, as in 他说不来了.
_REPORTED = re.compile("[说讲问喊]不(?:[去回住]|(?:过?来|开|动)[了就也吗]|进[来去]了)")
_COUNTING = re.compile("[一两二三四五六七八九十几这那哪每半个]个")


def weak_places(words: Sequence[SpokenWord]) -> Iterator[int]:
    """The indices of the sentence's syllables that grammar makes neutral."""
    start = 0
    for index, word in enumerate(words):
        previous = words[index - 1] if index and not words[index - 1].pause else None
        following = words[index + 1] if index + 1 < len(words) and not word.pause else None
        if len(word.text) == len(word.sounds):
            for position in _weak_positions(previous, word, following):
                yield start + position
        start += len(word.sounds)


def _is_potential(before: str, text: str, after: str) -> bool:
    """Whether the word has the 不 that stands between a verb and its result, as in 睡不着."""
    if text[1:2] == "不" and len(text) > 2:
        verb, result = text[0], text[2:]
    elif text[0] == "不" and len(before) == 1:
        verb, result = before, text[1:] or after
    else:
        return False
    if _REPORTED.match(f"{verb}不{result}{after * (result != after)}"):
        return False
    entry = look_up(verb)
    return entry is not None and entry.tag in ("v", "vq", "vd") and bool(_RESULT.fullmatch(result))


def _weak_positions(
    previous: SpokenWord | None, word: SpokenWord, following: SpokenWord | None
) -> Iterator[int]:
    text = word.text
    before, after = previous.text if previous else "", following.text if following else ""
    if len(text) == 2 and text[0] == text[1]:
        is_pet_name = (
            word.tag in ("n", "nr") and not look_up(text) and word.sounds[0].lexical[-1] != "3"
        )
        if text[0] in _TRIED or (is_pet_name and text[0] not in SOUNDS):
            yield 1  # 看看, 乐乐
    elif len(text) == 3 and text[0] == text[2] and text[1] in "一不" and text[0] not in "一不":
        if text[1] == "不" or word.tag in _REPEATABLE or text[0] in _TRIED:
            yield 1  # 看一看, 好不好
    elif text[0] in "一不" and previous and previous.tag in _REPEATABLE:
        repeated = (text[1:] or after)[:1]
        if repeated == before[0] and (text[0] == "不" or len(before) == 1):
            yield 0  # the same, in separate words
    if "不" in text and _is_potential(before, text, after):
        yield text.index("不")
    if text == "个" and previous and previous.tag != "w":
        yield 0
    elif "个" in text[1:] and (match := _COUNTING.search(text)) and word.tag != "i":
        yield match.end() - 1
