"""Rebuild resources/models: the aligner, and then both styles on its alignment.

python scripts/rebuild_training_data.py MALE_CORPUS FEMALE_CORPUS
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from prosody.alignment.acoustics import save_acoustics
from prosody.alignment.aligner import Transcribed
from prosody.alignment.flat_start import train_acoustics
from prosody.alignment.frames import MAX_RECORDING_S, analyse
from prosody.corpus.finding import Entry, find_entries
from prosody.corpus.loading import Loader
from prosody.style import SHIPPED_STYLES, save_style
from prosody.training import train_style
from resources.paths import SHIPPED
from resources.sound_files import read_sound
from tts_app.cli.terminal import progress_bar, warn


def takes_with_variants(entries: list[Entry]) -> Iterator[Transcribed]:
    """Each recording, and a copy in another voice and room: two speakers are too few."""
    random, loader = np.random.default_rng(0), Loader(warn)
    for entry in entries:
        take = loader.prepare(entry).take
        yield take
        samples, rate_hz = read_sound(entry.audio, MAX_RECORDING_S)
        noise = random.normal(
            0, samples.std() * 10 ** (-random.uniform(15, 45) / 20), samples.shape
        )
        speed = random.uniform(0.85, 1.25)
        yield Transcribed(analyse(samples + noise, rate_hz * speed), take.readings)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for style in SHIPPED_STYLES:
        parser.add_argument(style, type=Path)
    corpora = {style: find_entries(path, warn) for style, path in vars(parser.parse_args()).items()}
    folder = SHIPPED / "models"
    with progress_bar() as progress:
        takes = [take for entries in corpora.values() for take in takes_with_variants(entries)]
        save_acoustics(train_acoustics(takes, progress), folder / "aligner.npz")
        for style, entries in corpora.items():
            utterances = Loader(warn).load(entries, progress)
            save_style(train_style(utterances, progress), folder / f"{style}.npz")


if __name__ == "__main__":
    main()
