"""Rebuild the starter guide, from which every flowing voice's guide is trained.

python scripts/build_starter_guide.py aishell1-male aishell1-female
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
from synthesis.flow.guide import DILATIONS, INPUTS, STEP_FRAMES, Weights
from tts_app.cli.console.terminal import progress_bar, warn

WIDTH = 160


def random_weights() -> Weights:
    random, depth = np.random.default_rng(0), len(DILATIONS)
    arrays = (
        random.normal(0, 0.25, (INPUTS, WIDTH)),
        random.normal(0, 0.5 / np.sqrt(3 * WIDTH), (depth, 3, WIDTH, WIDTH)),
        np.zeros((depth, WIDTH)),
        np.zeros((WIDTH, STEP_FRAMES * len(ENVELOPE_HZ))),
    )
    return Weights(*(array.astype(np.float32) for array in arrays))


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
        weights = guide_trainer.train(random_weights(), lessons, progress)
    save_archive(guide_trainer.STARTER_PATH, "guide", 1, {}, weights_to(weights))


if __name__ == "__main__":
    main()
