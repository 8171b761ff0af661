"""How often `yiyang check` passes right tones and catches wrong ones.

    python scripts/measuring/tone_verdicts.py FOLDER...

A folder is a corpus, or holds syllables named like ma3.mp3. Each recording is judged against its
text, and against that text with one syllable's tone changed, for every syllable and every other
full tone. "Cannot tell" and a refused recording are misses on both counts.
"""

import argparse
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from prosody.alignment.frames import MAX_RECORDING_S
from prosody.corpus.file_layout import find_entries
from prosody.corpus.labels import read_label
from prosody.tone_check.heard_tones import Hearing, hear, judge
from resources.errors import InputError
from resources.sound_files import read_sound
from synthesis.building.syllable_files import find_sources
from textproc.reader import read
from textproc.sentence import TextSyllable


def recordings(folder: Path, speaker: str | None) -> Iterator[tuple[Path, Sequence[TextSyllable]]]:
    if (folder / "transcript.tsv").exists():
        for entry in find_entries(folder, print):
            yield entry.audio, read_label(entry.label, None)[0]
    else:
        for source in find_sources(folder, speaker)[0]:
            if source.tone < 5:
                yield source.path, next(read(f"啊{{{source.base}{source.tone}}}")).syllables


def is_caught(hearing: Hearing, syllables: Sequence[TextSyllable], index: int, tone: int) -> bool:
    """The hearing can be reused, since the text's tones take no part in it."""
    changed, reading = list(syllables), f"{syllables[index].pinyin[:-1]}{tone}"
    changed[index] = replace(changed[index], pinyin=reading, lexical=reading)
    return judge(hearing, changed)[index].is_right is False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--speaker", help="as for yiyang voice")
    args = parser.parse_args()
    said, passed, changes, caught, unknown = (Counter() for _ in range(5))
    refused = 0
    for path, syllables in (one for f in args.folders for one in recordings(f, args.speaker)):
        try:
            hearing = hear(*read_sound(path, MAX_RECORDING_S), syllables)
        except InputError:
            hearing, refused = None, refused + 1
        rights = [j.is_right for j in judge(hearing, syllables)] if hearing else []
        for index, syllable in enumerate(syllables):
            right = rights[index] if hearing else None
            others = sorted({1, 2, 3, 4} - {syllable.tone})
            found = sum(is_caught(hearing, syllables, index, t) for t in others) if hearing else 0
            for key in (str(syllable.tone), "all"):
                said[key] += 1
                passed[key] += right is True
                unknown[key] += right is None
                changes[key] += len(others)
                caught[key] += found
    print("tone said\tsyllables\tpassed\tcaught\tcannot tell")
    for key, count in sorted(said.items()):
        shares = f"{passed[key] / count:.1%}\t{caught[key] / changes[key]:.1%}"
        print(f"{key}\t{count}\t{shares}\t{unknown[key]}")
    print(f"{refused} recordings were refused")


if __name__ == "__main__":
    main()
