"""A phonetic guide over some characters, as the markup that sets their reading: 单{shàn}."""

import re

from textproc.pinyin import split, tone_marked
from textproc.tokens import HANZI
from textproc.typed_pinyin import parse_pinyin, toneless_syllables
from textproc.words.readings import readings_of
from tts_app.documents.text.omissions import Omissions, Omitted

_LONGEST_GUIDE = 150


def with_guide(base: str, guide: str, omissions: Omissions) -> str:
    """`base` with the guide's reading in braces after each character that could be misread."""
    base, guide = base.strip(), guide.strip("()（） \t\r\n\xa0\u3000")
    if not guide or (base in ("儿", "兒") and guide == "r"):
        return base
    marked = _marked(base, guide) if len(guide) <= _LONGEST_GUIDE else None
    if marked is None:
        omissions.add(Omitted.GUIDES, f"{base} {guide}")
    return marked or base


def _marked(base: str, guide: str) -> str | None:
    letters = re.sub(r"[，。！？、；,.!?;“”]", " ", guide)
    readings = parse_pinyin(letters)
    if re.fullmatch("[0-9A-Za-z]+", base):
        return base + _braces(*readings) if readings else None
    if not (readings := readings or _with_tones(HANZI.findall(base), letters)):
        return None
    pieces, done = [], 0
    for reading in readings:
        if not (hanzi := HANZI.search(base, done)):
            return None
        has_suffix = split(reading).is_erhua and base.startswith(("儿", "兒"), hanzi.end())
        end = hanzi.end() + has_suffix
        is_certain = readings_of(hanzi[0]) == (reading,)
        pieces.append(base[done:end] + ("" if is_certain else _braces(reading)))
        done = end
    return None if HANZI.search(base, done) else "".join(pieces) + base[done:]


def _with_tones(characters: list[str], letters: str) -> tuple[str, ...]:
    """Readings for a guide without tones: neutral, or the character's own. Empty if none fit."""
    words = letters.lower().replace("ü", "v").split()
    bases = [base for word in words for base in toneless_syllables(word) or [""]]
    if len(bases) != len(characters):
        return ()
    readings = []
    for character, base in zip(characters, bases, strict=True):
        known = readings_of(character)
        if not (fitting := [reading for reading in known if reading[:-1] == base]):
            return ()
        # A guide leaves a lone syllable unmarked because it is neutral, as the second of 妈妈 is.
        readings.append(base + "5" if len(bases) == 1 or base + "5" in known else fitting[0])
    return tuple(readings)


def _braces(*readings: str) -> str:
    return "{" + " ".join(r if r.endswith("5") else tone_marked(r) for r in readings) + "}"
