"""Rebuild everything in resources/text that is derived, but for the network of train_context.py.

    pip install -e '.[text-data]'
    python scripts/build_text_data.py [NAME ...] [TABLE.tsv ...]

The names are lexicon, meanings, english, letter-to-sound, pinyin-names and polyphones.
With none it builds them all. The polyphone model needs the tables of labelled sentences that
resources/text/SOURCES.md names. The same sources give the same bytes.
"""

import sys
from functools import partial
from pathlib import Path

from text_data import (
    english,
    letter_to_sound,
    lexicon,
    meanings,
    pinyin_names,
    polyphone_model,
)

from textproc.lexicon.word_lists import TEXT_DATA


def main(arguments: list[str]) -> None:
    tables = [Path(argument) for argument in arguments if argument.endswith(".tsv")]
    # The last model is trained on words as the lexicon cuts them.
    steps = {
        "lexicon": (lexicon.build_lexicon, "lexicon.npz"),
        "meanings": (meanings.build_meanings, "meanings.npz"),
        "english": (english.build_english, "english.npz"),
        "letter-to-sound": (letter_to_sound.build_letter_to_sound, "letter_to_sound.npz"),
        "pinyin-names": (pinyin_names.build_pinyin_names, "pinyin_names.npz"),
        "polyphones": (
            partial(polyphone_model.build_polyphone_model, tables=tables),
            "polyphones.npz",
        ),
    }
    names = {argument for argument in arguments if not argument.endswith(".tsv")} or set(steps)
    if not names <= steps.keys() or ("polyphones" in names and not tables):
        raise SystemExit(__doc__)
    for name, (build, file_name) in steps.items():
        if name in names:
            build(TEXT_DATA / file_name)
            print(f"{file_name}: {(TEXT_DATA / file_name).stat().st_size:,} bytes")


if __name__ == "__main__":
    main(sys.argv[1:])
