"""Rebuild resources/models: the aligner, and then the styles and word tones on its alignment.

python scripts/rebuild_training_data.py MALE_CORPUS FEMALE_CORPUS TAN_WORDS OTHER_CORPUS...
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from flat_start import train_acoustics

from prosody.alignment.acoustics import VERSION as ALIGNER_VERSION
from prosody.alignment.aligner import Transcribed
from prosody.alignment.frames import MAX_RECORDING_S, analyse
from prosody.careful.words import SHIPPED_WORDS, WordTones
from prosody.corpus.file_layout import Entry, find_entries
from prosody.corpus.utterances import Loader
from prosody.examples import Examples
from prosody.storage import to_arrays
from prosody.styles.pooled_speakers import pool
from prosody.styles.style import save_style
from prosody.styles.trainer import train_style
from resources.archive import save_archive
from resources.paths import SHIPPED
from resources.sound_files import read_sound
from tts_app.cli.console.terminal import progress_bar, warn


def recordings_with_variants(entries: list[Entry]) -> Iterator[Transcribed]:
    """Each recording, and a copy in another voice and room: two speakers are too few."""
    random, loader = np.random.default_rng(0), Loader(warn)
    for entry in entries:
        recording = loader.prepare(entry).recording
        yield recording
        samples, rate_hz = read_sound(entry.audio, MAX_RECORDING_S)
        noise = random.normal(
            0, samples.std() * 10 ** (-random.uniform(15, 45) / 20), samples.shape
        )
        speed = random.uniform(0.85, 1.25)
        yield Transcribed(analyse(samples + noise, rate_hz * speed), recording.readings)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, nargs="+")
    corpora = [find_entries(path, warn) for path in parser.parse_args().corpora]
    folder = SHIPPED / "models"
    with progress_bar() as progress:
        recordings = [
            recording for entries in corpora[:2] for recording in recordings_with_variants(entries)
        ]
        acoustics = to_arrays(train_acoustics(recordings, progress), "acoustics")
        save_archive(folder / "aligner.npz", "aligner", ALIGNER_VERSION, {}, acoustics)
        speakers = [Loader(warn).load(entries, progress) for entries in corpora]
        male, female, words, *_ = speakers
        word_tones = to_arrays(WordTones.fit(Examples.of(words)), "words")
        save_archive(SHIPPED_WORDS, "words", 1, {}, word_tones)
        for name, utterances in {"male": male, "female": female, "tan": pool(speakers)}.items():
            save_style(train_style(utterances, progress), folder / f"{name}.npz")


if __name__ == "__main__":
    main()
