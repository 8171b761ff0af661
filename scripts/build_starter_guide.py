"""Rebuild the starter guide, from which every flowing voice's guide is trained.

python scripts/build_starter_guide.py aishell1-male aishell1-female aishell3-male
"""

import argparse
from pathlib import Path

import numpy as np

from prosody.corpus.file_layout import find_entries
from prosody.corpus.utterances import Loader
from resources.archive import save_archive
from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.building.corpus import guide_trainer
from synthesis.building.corpus.builder import examine_corpus
from synthesis.building.corpus.speaker import VoiceHabits
from synthesis.flow.arrays import weights_to
from synthesis.flow.guide import INPUTS, STEP_FRAMES
from tts_app.cli.console.terminal import progress_bar, warn

WIDTH = 160


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, nargs="+", help="one speaker each")
    speakers = []
    with progress_bar() as progress:
        for corpus in parser.parse_args().corpora:
            recordings, _ = examine_corpus(find_entries(corpus, warn), Loader(warn), progress)
            habits = VoiceHabits.of(recordings)
            speakers.append(
                guide_trainer.lessons_of(recordings, habits, habits.mean_db(recordings))
            )
        lessons = guide_trainer.Lessons(*map(np.concatenate, zip(*speakers, strict=True)))
        start = guide_trainer.random_weights(INPUTS, WIDTH, STEP_FRAMES * len(ENVELOPE_HZ))
        weights = guide_trainer.train(start, lessons, progress)
    save_archive(guide_trainer.STARTER_PATH, "guide", 1, {}, weights_to(weights))


if __name__ == "__main__":
    main()
