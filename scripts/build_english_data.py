"""Rebuild the English guide and the English prosody networks from CMU ARCTIC.

python scripts/build_english_data.py arctic-slt arctic-bdl

It needs the `english-data` extra, and takes about a quarter of an hour on two cores.
"""

import argparse
from pathlib import Path

from english_data.guide import build_guide
from english_data.prosody_model import build_prosody
from english_data.recordings import speaker_recordings

from tts_app.cli.console.terminal import progress_bar

WOMAN_HZ, MAN_HZ = 180.0, 120.0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("woman", type=Path, help="the folder of slt, with transcript.tsv")
    parser.add_argument("man", type=Path, help="the folder of bdl")
    args = parser.parse_args()
    speakers = [speaker_recordings(args.woman, WOMAN_HZ), speaker_recordings(args.man, MAN_HZ)]
    build_prosody(speakers)
    with progress_bar() as progress:
        build_guide(speakers, progress)


if __name__ == "__main__":
    main()
