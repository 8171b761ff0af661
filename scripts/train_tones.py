"""Train the networks that `yiyang check` hears tones with.

python scripts/train_tones.py /usr/share/gcin-voice/ogg CORPUS...
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from tone_data.recordings import corpus_recordings, syllable_recordings
from tone_data.trainer import fit

from prosody.tone_check.network import LAYERS, SHIPPED_TONES, VERSION, Layers
from resources.archive import save_archive

NETWORKS = 3
GCIN_SPEAKER = "5"  # the other speaker's licence is the GPL, which the model is kept free of


def save_networks(networks: Sequence[Layers], path: Path) -> None:
    arrays = {
        f"layer-{number}": np.array([one[number] for one in networks], np.float16)
        for number in range(LAYERS)
    }
    save_archive(path, "tones", VERSION, {}, arrays)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gcin", type=Path)
    parser.add_argument("corpora", type=Path, nargs="+")
    parser.add_argument("-o", "--output", type=Path, default=SHIPPED_TONES)
    args = parser.parse_args()
    recordings = list(syllable_recordings(args.gcin, GCIN_SPEAKER, np.random.default_rng(0)))
    for folder in args.corpora:
        recordings += corpus_recordings(folder, np.random.default_rng(0))
    print(f"{len(recordings)} recordings, {sum(len(one.tones) for one in recordings)} syllables")
    save_networks([fit(recordings, seed) for seed in range(NETWORKS)], args.output)


if __name__ == "__main__":
    main()
