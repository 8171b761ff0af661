"""Rebuild the shipped voice from Debian's gcin-voice.

python scripts/build_sound_data.py /usr/share/gcin-voice/ogg
"""

import argparse
from pathlib import Path

from resources.paths import SHIPPED
from synthesis.building.builder import build_voice
from synthesis.storage.voice_file import save_voice
from tts_app.cli.console.terminal import progress_bar


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    with progress_bar() as progress:
        build = build_voice(parser.parse_args().folder, "3", progress)
        save_voice(SHIPPED / "voices" / "gcin.npz", build.voice)


if __name__ == "__main__":
    main()
