"""Syllable times from a TextGrid, whichever tool wrote it, and the TextGrids that we write."""

import itertools
import re
from collections.abc import Mapping, Sequence

from prosody.alignment.aligner import Anchor
from prosody.corpus.labels import HANZI, Label, label_of, reading_of
from prosody.corpus.textgrid import Interval, textgrid_lines
from prosody.examples import Utterance
from textproc.pinyin import split
from textproc.sentence import TextSyllable

Tiers = Mapping[str, Sequence[Interval]]
_PAUSE = re.compile(r"|sil\w*|sp\d?|pau|<eps>|<sil>|[\W_]+", re.IGNORECASE)
_TONE = re.compile("[0-6˥˦˧˨˩]")
_CODAS = ("n", "ng", "ŋ", "r", "ɻ", "er")
_SLACK_S = 0.05  # by which a TextGrid may outlast its recording
_SHORTEST_S = 0.005


def grid_text(utterance: Utterance) -> str:
    edges_s = utterance.measures.edges_s[:, [0, -1]].tolist()
    rows = list(zip(edges_s, utterance.syllables, strict=True))
    tiers = {
        "syllables": [(start, end, syllable.pinyin) for (start, end), syllable in rows],
        "characters": [(start, end, syllable.hanzi) for (start, end), syllable in rows],
    }
    return "".join(textgrid_lines(tiers, utterance.recording_s))


def label_in(tiers: Tiers) -> Label | None:
    """The text, for a recording that has no other transcript."""
    texts = [[label for _, _, label in _spoken(tier)] for tier in tiers.values()]
    text = next((" ".join(labels) for labels in texts if HANZI.search("".join(labels))), "")
    pinyin = " ".join(readings_in(tiers))
    return label_of(text, pinyin) if text or pinyin else None


def readings_in(tiers: Tiers) -> list[str]:
    """The pinyin of the tier "syllables", which the user may have corrected. It may be none."""
    labels = [label for _, _, label in _spoken(tiers.get("syllables", []))]
    readings = [
        reading for label in labels if _TONE.search(label) and (reading := reading_of(label))
    ]
    return readings if len(readings) == len(labels) else []


def anchors_in(
    tiers: Tiers, syllables: Sequence[TextSyllable], recording_s: float
) -> tuple[Anchor, ...]:
    """The syllables' times, from the finest tier that accounts for them all; else ()."""
    usable: list[tuple[Anchor, ...]] = [()]
    for name in sorted(tiers, key=lambda name: name != "syllables"):
        spoken = _spoken(tiers[name])
        is_by_syllable = name == "syllables" or all(reading_of(label) for _, _, label in spoken)
        if is_by_syllable and len(spoken) == len(syllables):
            anchors = [Anchor(start_s, end_s, 1) for start_s, end_s, _ in spoken]
        else:
            anchors = _by_characters(spoken, syllables) or _by_phones(spoken, syllables)
        if anchors and _is_in_order(anchors, recording_s):
            usable.append(tuple(anchors))
    return max(usable, key=len)


def _spoken(tier: Sequence[Interval]) -> list[Interval]:
    return [(a, b, label.strip()) for a, b, label in tier if not _PAUSE.fullmatch(label.strip())]


def _is_in_order(anchors: Sequence[Anchor], recording_s: float) -> bool:
    times_s = [0, *(time for anchor in anchors for time in anchor[:2]), recording_s + _SLACK_S]
    is_rising = all(before <= after + 1e-6 for before, after in itertools.pairwise(times_s))
    return is_rising and all(a.end_s - a.start_s >= _SHORTEST_S for a in anchors)


def _by_characters(spoken: Sequence[Interval], syllables: Sequence[TextSyllable]) -> list[Anchor]:
    """Anchors from a tier of words or characters. An erhua syllable has two characters."""
    sizes = [len(HANZI.findall(label)) for _, _, label in spoken]
    ends = list(itertools.accumulate(1 + split(s.pinyin).is_erhua for s in syllables))
    if sum(sizes) != ends[-1]:
        return []
    anchors: list[Anchor] = []
    reached = 0
    for (start_s, end_s, _), size in zip(spoken, sizes, strict=True):
        count = sum(reached <= first < reached + size for first in [0, *ends[:-1]])
        reached += size
        if count:
            anchors.append(Anchor(start_s, end_s, count))
        elif size:
            anchors[-1] = anchors[-1]._replace(end_s=end_s)
    return anchors


def _by_phones(spoken: Sequence[Interval], syllables: Sequence[TextSyllable]) -> list[Anchor]:
    """Anchors from a tier of phones, in pinyin or IPA. One phone of each syllable has the tone."""
    toned = [i for i, (_, _, label) in enumerate(spoken) if _TONE.search(label)]
    if len(toned) != len(syllables):
        return []
    anchors, first = [], 0
    for syllable, last, following in zip(syllables, toned, [*toned[1:], len(spoken)], strict=True):
        letters, written = syllable.pinyin[:-1], _TONE.sub("", spoken[last][2])
        lacks_coda = letters.endswith(_CODAS) and not written.endswith(_CODAS)
        if lacks_coda and last + 1 < following and spoken[last + 1][2] in _CODAS:
            last += 1
        anchors.append(Anchor(spoken[first][0], spoken[last][1], 1))
        first = last + 1
    return anchors
