"""The page that says what a flowing voice has, what it lacks, and what was left out."""

from collections.abc import Sequence
from pathlib import Path

from synthesis.building.corpus.builder import CorpusBuild
from synthesis.building.report import listing, page
from synthesis.flow.takes import Takes, kinds_of
from textproc.pinyin import SYLLABLES


def corpus_report(build: CorpusBuild, folder: Path, warnings: Sequence[str]) -> str:
    takes = build.takes
    recorded = sorted({take.reading[:-1] for take in takes.rows})
    return page(
        folder,
        f"It speaks at {build.voice.traits.level_hz:.0f} Hz. Of {build.syllables} syllables in "
        f"{build.recordings} recordings it keeps {len(takes.rows)} as takes, and has "
        f"{len(SYLLABLES) - len(build.missing)} of Mandarin's {len(SYLLABLES)} syllables. To mend "
        "one that is filled in, record a word that has it and build the voice again.",
        listing("Recordings left out, and other warnings", warnings),
        listing(
            "Filled in: never said, or never clearly", [_filling(b, takes) for b in build.missing]
        ),
        listing(
            "Recorded, with the words that the takes come from",
            [f"{kind}: {' '.join(take.word for take in takes.of(kind))}" for kind in recorded],
        ),
    )


def _filling(base: str, takes: Takes) -> str:
    _, initial, final = kinds_of(f"{base}1")
    parts = {"consonant": initial, "final": final} if initial != "-" else {"final": final}
    origins = (
        f"its {part} {'from other syllables' if takes.of(kind) else 'predicted, with no take'}"
        for part, kind in parts.items()
    )
    return f"{base}: {', '.join(origins)}"
