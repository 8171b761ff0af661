"""Interjections, final particles and sound words, whose tones follow their punctuation."""

import re

from textproc.lexicon.entries import character
from textproc.words.segmenter import Word

SOUNDS = frozenset("哗啦哇呀吱咔咯嘎嚓哧嗤呱吧嗒哒咣咚叮嘀嗡唰嗖噗呲咕噜叽喳喵汪咩哞砰啪嘭哐嘶轰")
# Said alone: in a question, in an exclamation, and otherwise.
_INTERJECTIONS = {
    "啊": ("a2", "a4", "a1"),
    "哦": ("o2", "o4", "o4"),
    "嗯": ("en2", "en4", "en4"),
    "诶": ("ei2", "ei4", "ei1"),
    "欸": ("ei2", "ei4", "ei1"),
    "噢": ("o2", "o1", "o1"),
    "喔": ("o2", "o1", "o1"),
    "唉": ("ai2", "ai4", "ai4"),
    "哎": ("ai2", "ai1", "ai1"),
    "呀": ("ya1", "ya1", "ya1"),
    "哇": ("wa1", "wa1", "wa1"),
    "哟": ("yo1", "yo1", "yo1"),
    "哗": ("hua1", "hua1", "hua1"),
}
_PARTICLES = {
    "啊": "a5", "呀": "ya5", "哇": "wa5", "啦": "la5", "喽": "lou5", "咯": "lo5", "啰": "luo5",
    "哦": "o5", "喔": "o5", "噢": "o5", "哟": "yo5", "呐": "na5", "咧": "lie5", "嘞": "lei5",
    "哩": "li5", "耶": "ye5", "呗": "bei5", "嘛": "ma5",
}  # fmt: skip
_CONCERNED = SOUNDS | _INTERJECTIONS.keys() | _PARTICLES.keys()
_CLAUSE_END = re.compile(r"[ ”’\"」』]*(?:(?P<asks>[!…~]*\?)|(?P<calls>!)|[，,。.;:…~—]|$)")
_HEARD = re.compile(r"[”’\"」』]?(?:[的地]一[声下]|[一两几]声|地)")
_MILES = "〇零一二两三四五六七八九十百千万几英公"  # after these 哩 is a mile


def interjection_readings(text: str, word: Word) -> tuple[str, ...]:
    """The readings of a word of the sentence `text`, or none if it is no such word."""
    if word.text[0] not in _CONCERNED:
        return ()
    end = word.start + len(word.text)
    before, after = text[word.start - 1 : word.start], text[end : end + 1]
    if len(word.text) > 1:
        is_free = word.text[0] == word.text[1] or not word.readings  # 嘀咕 is a verb
        return _level_tones(word.text) if is_free and SOUNDS.issuperset(word.text) else ()
    is_heard = _HEARD.match(text, end) and (word.text != "吧" or not before.isalpha())
    if word.text in SOUNDS and (is_heard or (before in SOUNDS and word.text != "吧")):
        return _level_tones(word.text)
    if ending := _CLAUSE_END.match(text, end):
        if not before.isalpha() and before not in tuple("”’」』》)\ufffc"):
            tones = _INTERJECTIONS.get(word.text)
            return (tones[0 if ending["asks"] else 1 if ending["calls"] else 2],) if tones else ()
        if word.text in _PARTICLES and (word.text != "哩" or before not in _MILES):
            return (_PARTICLES[word.text],)
    return _level_tones(word.text) if word.text in SOUNDS and after == word.text else ()


def _level_tones(sounds: str) -> tuple[str, ...]:
    choices = (character(hanzi).readings for hanzi in sounds)
    return tuple(next((r for r in own if r[-1] == "1"), own[0][:-1] + "1") for own in choices)
