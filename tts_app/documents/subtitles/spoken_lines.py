"""Which of the lines on the screen are to be said: each once, and in one language."""

import re
from bisect import bisect_left
from collections import defaultdict
from itertools import accumulate, pairwise

from textproc.tokens import HANZI
from tts_app.documents.subtitles.formats import TimedLines
from tts_app.documents.text.omissions import Omissions, Omitted

_FLASH_S = 0.05
_FRAMES_S = 0.3  # an event that is shorter is a few frames of a sign
_FASTEST_CHARACTER_S = 0.12
_KANA = re.compile("[ぁ-ゖァ-ヺ]")
_SENTENCE = re.compile(r"[^\W\d]+\W+[^\W\d]+\W+[^\W\d]|[a-z][.!?]$|[ぁ-ゖァ-ヺ가-힣]")


def without_repeats(cues: list[TimedLines]) -> list[TimedLines]:
    """The cues without the line that YouTube's scrolling captions repeat above each new one."""
    is_scrolling = any(
        b.end_s - b.start_s < _FLASH_S and b.lines and b.lines[-1:] == a.lines[-1:]
        for a, b in pairwise(cues)
    )
    if not is_scrolling:
        return cues
    kept, last = [], ""
    for cue in cues:
        may_repeat = len(cue.lines) > 1 or cue.end_s - cue.start_s < _FLASH_S
        if lines := cue.lines[may_repeat and cue.lines[:1] == [last] :]:
            kept.append(cue._replace(lines=lines))
            last = lines[-1]
    return kept


def without_frames(cues: list[TimedLines], omissions: Omissions) -> list[TimedLines]:
    """A moving sign has an event for each frame of the film. They become one cue.

    Where that would keep the dialogue waiting, the sign is left out.
    """
    joined: list[TimedLines] = []
    latest: dict[tuple[str, ...], tuple[int, TimedLines]] = {}  # by text: its place, and last frame
    moving = set()
    for cue in cues:
        place, last = latest.get(key := tuple(cue.lines), (0, None))
        is_brief = last and min(c.end_s - c.start_s for c in (cue, last)) < _FRAMES_S
        if last and is_brief and cue.start_s < joined[place].end_s + _FRAMES_S:
            joined[place] = joined[place]._replace(end_s=max(cue.end_s, joined[place].end_s))
            moving.add(place)
        else:
            place = len(joined)
            joined.append(cue)
        latest[key] = place, cue
    # What is gone within a frame or two, like each step of a sign that types itself, is no line.
    flashes = {i for i, cue in enumerate(joined) if cue.end_s - cue.start_s < 2 * _FLASH_S}
    dialogue = [cue for i, cue in enumerate(joined) if i not in moving and i not in flashes]
    starts_s = [cue.start_s for cue in dialogue]
    reached_s = [-1.0, *accumulate((cue.end_s for cue in dialogue), max)]
    kept = []
    for place, cue in enumerate(joined):
        said_s = cue.start_s + _FASTEST_CHARACTER_S * sum(map(len, cue.lines))
        is_in_the_way = reached_s[bisect_left(starts_s, said_s)] > cue.start_s
        if dialogue and (place in flashes or (place in moving and is_in_the_way)):
            omissions.add(Omitted.SIGNS, " ".join(cue.lines))
        else:
            kept.append(cue)
    return kept


def without_translations(cues: list[TimedLines], omissions: Omissions) -> list[TimedLines]:
    """The cues without the foreign lines that are shown together with a Chinese one."""
    # Japanese may be all in characters, and is then known by its style and its place in the cue.
    tracks = defaultdict(list)
    for cue in cues:
        for place, line in enumerate(cue.lines):
            tracks[cue.style, place, len(cue.lines)].append(bool(_KANA.search(line)))
    japanese = {track for track, marks in tracks.items() if 3 * sum(marks) >= 2 * len(marks)}

    def is_foreign(cue: TimedLines, place: int) -> bool:
        line = cue.lines[place]
        if HANZI.search(line):
            is_mostly_kana = 4 * len(_KANA.findall(line)) > len(line)
            return is_mostly_kana or (cue.style, place, len(cue.lines)) in japanese
        return any(map(str.isalpha, line))

    chinese = [
        cue
        for cue in cues
        if any(HANZI.search(line) and not is_foreign(cue, i) for i, line in enumerate(cue.lines))
    ]
    starts_s = [cue.start_s for cue in chinese]
    reached_s = [-1.0, *accumulate((cue.end_s for cue in chinese), max)]

    def doubled(cue: TimedLines) -> list[int]:
        middle_s = (cue.start_s + cue.end_s) / 2
        is_beside_chinese = reached_s[bisect_left(starts_s, middle_s)] > middle_s
        return [i for i in range(len(cue.lines)) if is_beside_chinese and is_foreign(cue, i)]

    # Where few cues have one, a foreign word alone is more likely the end of a Chinese sentence.
    is_bilingual = 2 * sum(bool(doubled(cue)) for cue in cues) >= len(chinese)
    kept = []
    for cue in cues:
        places = {i for i in doubled(cue) if is_bilingual or _SENTENCE.search(cue.lines[i][:200])}
        for place in sorted(places):
            omissions.add(Omitted.TRANSLATIONS, cue.lines[place])
        lines = [line for place, line in enumerate(cue.lines) if place not in places]
        if lines or not places:
            kept.append(cue._replace(lines=lines))
    return kept


def merged(cues: list[TimedLines]) -> list[TimedLines]:
    """Lines with the same times are one cue, and one that is drawn in layers is said once."""
    by_times: defaultdict[tuple[float, float], dict[tuple[str, ...], None]] = defaultdict(dict)
    for cue in cues:
        by_times[cue.start_s, cue.end_s][tuple(cue.lines)] = None
    return [
        TimedLines(*times, [line for lines in texts for line in lines])
        for times, texts in by_times.items()
    ]
