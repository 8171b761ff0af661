"""How often `yiyang check` notices a missing syllable or a wrong word, and bears quiet.

    python scripts/measuring/syllable_verdicts.py FOLDER...

The folders are as for tone_verdicts.py. Each recording is judged against its text with one more
syllable, against another text of its length in the same tones, and against its own text with up
to 10 s of faint noise or of digital silence on each side.
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from tone_verdicts import recordings

from prosody.alignment.frames import MAX_RECORDING_S
from prosody.arrays import Floats
from prosody.tone_check.heard_tones import hear, judge
from resources.errors import InputError
from resources.sound_files import read_sound
from textproc.pinyin import split
from textproc.sentence import TextSyllable

Text = Sequence[TextSyllable]
_MOST_QUIET_S = 10
_NOISE_DB = -45  # against the speech


def rights(samples: Floats, rate_hz: int, text: Text) -> list[bool | None]:
    """A refused recording fails in every syllable."""
    try:
        return [judged.is_right for judged in judge(hear(samples, rate_hz, text), text)]
    except InputError:
        return [False] * len(text)


def trials(
    path: Path, text: Text, others: Sequence[Text], random: np.random.Generator
) -> Iterator[tuple[str, bool]]:
    """Each kind of trial, and whether it came out as it should."""
    samples, rate_hz = read_sound(path, MAX_RECORDING_S)
    own = {split(syllable.pinyin).base for syllable in text}
    unlike = [one for one in others if not own & {split(s.pinyin).base for s in one}]
    place, extra = random.integers(len(text) + 1), unlike[random.integers(len(unlike))][0]
    longer = [*text[:place], extra, *text[place:]]
    yield "missing syllables are null", rights(samples, rate_hz, longer)[place] is None
    if alike := [one for one in unlike if len(one) == len(text)]:
        pairs = zip(text, alike[random.integers(len(alike))], strict=True)
        wrong = [replace(a, pinyin=f"{split(b.pinyin).base}{a.tone}") for a, b in pairs]
        yield "wrong words do not pass", not all(rights(samples, rate_hz, wrong))
    padded = np.pad(samples[:, 0], random.integers(_MOST_QUIET_S * rate_hz, size=2))
    noise = random.normal(0, samples.std() * 10 ** (_NOISE_DB / 20), len(padded))
    for name, sound in (("as recorded", samples), ("silence", padded), ("noise", padded + noise)):
        yield from ((f"right tones pass, {name}", bool(r)) for r in rights(sound, rate_hz, text))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--speaker", help="as for yiyang voice")
    parser.add_argument("--half", type=int, choices=(0, 1), help="every second one, from this one")
    args = parser.parse_args()
    found = [one for folder in args.folders for one in recordings(folder, args.speaker)]
    texts, random, results = (
        [text for _, text in found],
        np.random.default_rng(0),
        defaultdict(list),
    )
    for path, text in found if args.half is None else found[args.half :: 2]:
        for name, is_good in trials(path, text, texts, random):
            results[name].append(is_good)
    for name, goods in results.items():
        print(f"{name}\t{np.mean(goods):.1%} of {len(goods)}")


if __name__ == "__main__":
    main()
