"""Rebuild everything in resources/text that is derived.

    pip install -e '.[text-data]'
    python scripts/build_text_data.py [lexicon] [english] [polyphones] [breaks]

With no names it builds all four. The same sources give the same bytes.
"""

import sys

from text_data import borrowed, breaks, lexicon

from textproc.shelves import TEXT_DATA

# The break model is trained on words as the lexicon cuts them, so it comes last.
STEPS = {
    "lexicon": (lexicon.build_lexicon, "lexicon.npz"),
    "english": (borrowed.build_english, "english.npz"),
    "polyphones": (borrowed.build_polyphone_network, "polyphones.npz"),
    "breaks": (breaks.build_break_model, "breaks.json"),
}


def main(names: list[str]) -> None:
    if not set(names) <= STEPS.keys():
        raise SystemExit(__doc__)
    for name, (build, file_name) in STEPS.items():
        if name in names or not names:
            build(TEXT_DATA / file_name)
            print(f"{file_name}: {(TEXT_DATA / file_name).stat().st_size:,} bytes")


if __name__ == "__main__":
    main(sys.argv[1:])
