"""Taiwan's readings, from the notes "Taiwan pr." in CC-CEDICT."""

import re
from collections import Counter

from text_data.sources import Readings, Sense
from textproc.typed_pinyin import parse_pinyin

# A note that is a gloss by itself holds for the whole entry. One in brackets is for one sense.
_NOTE = re.compile(r"(?:^|/)Taiwan pr\. \[([^]]+)\](?=/|$)")
_BY_SENSE = {"和he2": ("han4",)}  # the commonest word that has such a note


def table(cedict: dict[str, list[Sense]], mainland: dict[str, Readings]) -> str:
    """`KEY=READING,READING` items, as `textproc.lexicon.entries.taiwan_readings` reads them."""
    found = dict(_BY_SENSE)
    in_words: Counter[tuple[str, str]] = Counter()
    for word, senses in cedict.items():
        for sense in senses:
            note = _NOTE.search(sense.gloss)
            readings = parse_pinyin(note[1].lower()) if note else None
            if not readings or len(readings) != len(word):
                continue
            if len(word) == 1:
                found.setdefault(word + sense.readings[0], readings)
            elif len(senses) == 1 or sense.readings == mainland.get(word):
                found[word] = readings
                in_words.update(zip(map(str.__add__, word, sense.readings), readings, strict=True))
    # Where a character differs in most of its words, it differs in the others too.
    uses = Counter(
        c + r for w, ss in cedict.items() for c, r in zip(w, ss[0].readings, strict=True)
    )
    for (key, reading), count in in_words.items():
        if reading != key[1:] and count >= 2 and 2 * count > uses[key]:
            found.setdefault(key, (reading,))
    return " ".join(f"{key}={','.join(readings)}" for key, readings in sorted(found.items()))
