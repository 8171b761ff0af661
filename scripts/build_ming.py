"""Rebuild the voice `ming`: a southern speaker, with a Beijing speaker's sibilants.

python scripts/build_ming.py aishell3-male wei-gao-words

The first says zh, ch and sh just as he says z, c and s, even where his transcript tells them apart.
So his recordings are filtered by the contrasts that the second makes and he lacks. The voice is
built from the filtered copies as any other is, and every renderer gets the corrected sounds.
"""

import argparse
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soundfile
from pypinyin import lazy_pinyin

from prosody.arrays import Floats
from prosody.corpus.file_layout import find_entries
from prosody.corpus.utterances import Loader
from resources.paths import SHIPPED
from synthesis.building import signals
from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.building.corpus.builder import build_from_corpus, examine_corpus
from synthesis.building.corpus.recording_frames import Examined, read_speech
from synthesis.flow.envelopes import blurred, ramp
from synthesis.spectra import interpolation
from synthesis.storage.voice_file import save_voice
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.pinyin import split
from tts_app.cli.console.terminal import progress_bar, warn

# For each place of the tongue: its sounds, and the dental ones that they should differ from.
PLACES = [
    {"zh": "z", "ch": "c", "sh": "s"},
    {"j": "z", "q": "c", "x": "s"},
    {"-iii": "-ii"},
]
# Below this, the speakers differ in how far the voice runs on, and not in the tongue's place.
CORRECTED_SHARE = ((700, 0.0), (1200, 1.0))
LEAST_FRAMES = 5
HEADROOM = 0.25


def mean_spectra_db(recordings: Sequence[Examined]) -> dict[str, Floats]:
    """(bands,) for each initial and "-final": the mean of its middle half."""
    found = defaultdict(list)
    for one in recordings:
        for reading, (_, consonant, final, end) in zip(one.readings, one.marks, strict=True):
            parts = split(reading)
            for sound, a, b in ((parts.initial, consonant, final), (f"-{parts.final}", final, end)):
                if b - a >= LEAST_FRAMES:
                    middle_db = one.envelope_db[a + (b - a) // 4 : b - (b - a) // 4]
                    found[sound].append(middle_db.mean(axis=0, dtype=float) - one.level_db)
    return {sound: np.mean(spectra_db, axis=0) for sound, spectra_db in found.items()}


def lacking_db(own: Sequence[Examined], model: Sequence[Examined]) -> dict[str, Floats]:
    """(bands,) to add to each sound. A contrast is within a speaker, so microphones cancel out."""
    own_db, model_db = mean_spectra_db(own), mean_spectra_db(model)
    lacks_db = {}
    for place in PLACES:  # one filter for all its sounds, as the breath of ch hides its own hiss
        gaps_db = [(model_db[a] - model_db[b]) - (own_db[a] - own_db[b]) for a, b in place.items()]
        gap_db = blurred(np.mean(gaps_db, axis=0), 1).astype(float)
        lacks_db |= dict.fromkeys(place, gap_db * ramp(ENVELOPE_HZ, *CORRECTED_SHARE))
    return lacks_db


def standard_readings(one: Examined) -> list[str]:
    """What he said, but with the dictionary's choice between zh and z, ch and c, or sh and s."""
    bases = lazy_pinyin("".join(syllable.hanzi for syllable in one.utterance.syllables))
    if len(bases) != len(one.readings):  # an erhua syllable has two characters
        return one.readings
    return [
        base + said[-1]
        if base[0] in "zcs" and base.replace("h", "") == said[:-1].replace("h", "")
        else said
        for base, said in zip(bases, one.readings, strict=True)
    ]


def corrected(one: Examined, readings: list[str], lacks_db: dict[str, Floats]) -> Floats:
    samples = read_speech(one.path)
    gains_db = np.zeros((len(signals.short_spectra(samples)), len(ENVELOPE_HZ)))
    for reading, (start, _, final, end) in zip(readings, one.marks + one.first_frame, strict=True):
        gains_db[start:final] = lacks_db.get(split(reading).initial, 0)
        gains_db[final:end] = lacks_db.get(f"-{split(reading).final}", 0)
    bins_db = blurred(gains_db, 1) @ interpolation(ENVELOPE_HZ, signals.SHORT_BIN_HZ)
    return signals.filtered(samples, 10 ** (bins_db.astype(float) / 20))


def write_corpus(folder: Path, own: Sequence[Examined], model: Sequence[Examined]) -> None:
    lacks_db, rows = lacking_db(own, model), []
    for one in own:
        name, readings = one.utterance.name, standard_readings(one)
        samples = HEADROOM * corrected(one, readings, lacks_db)
        soundfile.write(folder / f"{name}.wav", samples, SAMPLE_RATE_HZ, "FLOAT")
        text = "".join(syllable.hanzi for syllable in one.utterance.syllables)
        rows.append(f"{name}\t{text}\t{' '.join(readings)}\n")
    (folder / "transcript.tsv").write_text("".join(rows), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, nargs=2)
    with progress_bar() as progress, tempfile.TemporaryDirectory() as scratch:
        own, model = (
            examine_corpus(find_entries(corpus, warn), Loader(warn), progress)[0]
            for corpus in parser.parse_args().corpora
        )
        write_corpus(Path(scratch), own, model)
        build = build_from_corpus(find_entries(Path(scratch), warn), Loader(warn), progress)
        save_voice(SHIPPED / "voices" / "ming.npz", build.voice)


if __name__ == "__main__":
    main()
