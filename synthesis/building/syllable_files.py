"""Which syllable each file in a folder holds, from its name."""

import os
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from resources.errors import FileError
from resources.messages import Message
from resources.sound_files import AUDIO_SUFFIXES
from textproc.pinyin import SYLLABLES, zhuyin

MAX_RECORDINGS = 10_000
_MAX_ENTRIES = 100_000
_PINYIN_TONES = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0306": "3", "\u0300": "4"}
_ZHUYIN_TONES = {"ˉ": 1, "ˊ": 2, "ˇ": 3, "ˋ": 4, "˙": 5}
_ZHUYIN_BASES = {zhuyin(f"{base}1"): base for base in SYLLABLES}
_ZHUYIN_NAME = re.compile("(˙?)([ㄅ-ㄩ]+)([0-5ˉˊˇˋ˙]?)")
_PINYIN_NAME = re.compile("(?<![a-z])([a-z]+)(?![a-z])(?:[ _-]?([0-5])(?![0-9]))?")


@dataclass(frozen=True)
class Source:
    path: Path
    base: str
    tone: int  # 1 if the name gives none


@dataclass(frozen=True)
class Skipped:
    path: Path
    reason: Message


def find_sources(folder: Path, speaker: str | None = None) -> tuple[list[Source], list[Skipped]]:
    """Files named for syllables, or else in folders so named, where a file's name is its speaker.

    Of several speakers, the one with the most files is taken unless `speaker` names another.
    """
    paths = _audio_files(folder)
    names = " ".join(f"{path.parent.name} {path.stem}" for path in paths)
    # gcin leaves tone 1 unmarked, and writes 1 for the neutral tone.
    marks = Counter(match[3] for match in _ZHUYIN_NAME.finditer(names))
    zhuyin_one = 5 if marks[""] > marks["1"] else 1
    sources, skipped = [], []
    by_speaker: dict[str, list[Source]] = {}
    for path in paths:
        if reading := parse_name(path.stem, zhuyin_one):
            sources.append(Source(path, *reading))
        elif path.parent != folder and (reading := parse_name(path.parent.name, zhuyin_one)):
            by_speaker.setdefault(path.stem, []).append(Source(path, *reading))
        else:
            skipped.append(Skipped(path, Message("name_not_a_syllable")))
    if speaker is not None and speaker not in by_speaker:
        raise FileError("no_such_speaker_file", folder=folder, speaker=speaker)
    stem = speaker or max(by_speaker, key=lambda name: len(by_speaker[name]), default="")
    if speaker is None and len(by_speaker.get(stem, ())) == 1:  # the names are not speakers
        return sources + [s for group in by_speaker.values() for s in group], skipped
    others = by_speaker.keys() - {stem}
    return sources + by_speaker.get(stem, []), [s for s in skipped if s.path.stem not in others]


def parse_name(name: str, zhuyin_one: int = 1) -> tuple[str, int] | None:
    """The syllable and tone in a name, if any: "cmn-lu:4", "lǜ" and "ㄌㄩˋ" give ("lv", 4)."""
    if match := _ZHUYIN_NAME.search(name):
        base, mark = _ZHUYIN_BASES.get(match[2]), match[1] or match[3]
        tone = {**_ZHUYIN_TONES, "": 1, "0": 5, "1": zhuyin_one}.get(mark) or int(mark)
        return (base, tone) if base else None
    letters = unicodedata.normalize("NFKD", name).lower()
    for accent, digit in _PINYIN_TONES.items():
        letters = re.sub(f"{accent}([a-z]*)", rf"\g<1>{digit}", letters)
    letters = re.sub("u\u0308|u:|uu", "v", letters)
    letters = re.sub("(?<=[jqxy])v", "u", re.sub("(?<=[ln])ue", "ve", letters))
    found = [match for match in _PINYIN_NAME.finditer(letters) if match[1] in SYLLABLES]
    # In "li-ma3", the speaker's name is a syllable too, but has no tone.
    toned = [match for match in found if match[2]] or found
    return (toned[0][1], int(toned[0][2] or 1) or 5) if len(toned) == 1 else None


def _audio_files(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise FileError("syllables_not_a_folder", folder=folder)
    paths, entries = [], 0
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        found = (Path(parent, name) for name in names if not name.startswith("."))
        paths += [p for p in found if p.suffix.lower() in AUDIO_SUFFIXES and p.is_file()]
        entries += len(folders) + len(names)
        if len(paths) > MAX_RECORDINGS or entries > _MAX_ENTRIES:
            raise FileError(
                "too_many_syllable_files",
                folder=folder,
                recordings=MAX_RECORDINGS,
                files=_MAX_ENTRIES,
            )
    return sorted(paths)
