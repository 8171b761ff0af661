"""Train the network that `yiyang check` recognises syllables with. It needs PyTorch.

python scripts/train_syllables.py /usr/share/gcin-voice/ogg CORPUS...
"""

import argparse
from pathlib import Path

from syllable_data.recordings import corpus_recordings, syllable_recordings
from syllable_data.trainer import fit
from train_tones import GCIN_SPEAKER

from prosody.recognition.network import SHIPPED_SYLLABLES, VERSION
from resources.archive import save_archive

STEPS = 12_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gcin", type=Path)
    parser.add_argument("corpora", type=Path, nargs="+")
    parser.add_argument("-o", "--output", type=Path, default=SHIPPED_SYLLABLES)
    args = parser.parse_args()
    speakers = [syllable_recordings(args.gcin, GCIN_SPEAKER), *map(corpus_recordings, args.corpora)]
    save_archive(args.output, "syllables", VERSION, {}, fit(speakers, STEPS))


if __name__ == "__main__":
    main()
