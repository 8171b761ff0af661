"""One self-contained HTML page that shows what the builder made of each syllable."""

import base64
import struct
import zlib
from collections.abc import Sequence
from html import escape
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from resources.progress import Progress, no_progress
from synthesis.building import signals
from synthesis.building.builder import Build
from synthesis.building.unit_sources import Candidate, Selection

_SHOWN_BINS = 170  # up to 8 kHz
_SHOWN_DB = 65.0
_SHOWN_MARGIN_FRAMES = 12
_GREYS = 16
_MARK_COLOURS = ("#080", "#d00", "#00d", "#0aa")
_STYLE = """
body { font-family: sans-serif; margin: 2em; background: #fff; color: #111 }
figure { display: inline-block; vertical-align: top; margin: 0 1em 1em 0; font-size: small }
figcaption { max-width: 16em; overflow-wrap: anywhere }
svg { height: 120px; width: 150px; border: 1px solid #888 }
svg * { fill: none; vector-effect: non-scaling-stroke; stroke-width: 1.5 }
"""


def report_page(build: Build, folder: Path, progress: Progress = no_progress) -> str:
    level_hz = build.voice.traits.level_hz
    figures = {}
    for base, selection in build.selections.items():
        figures[base] = _figure(base, selection, folder, level_hz, base in build.missing)
        progress("Drawing the report", len(figures), len(build.selections))
    flagged = {*build.missing, *build.doubtful}
    sections = {
        "Doubtful: listen, and record again if need be": build.doubtful,
        "Missing: made from other syllables": build.missing,
        "The rest": [base for base in build.selections if base not in flagged],
    }
    return page(
        folder,
        f"It speaks at {level_hz:.0f} Hz. Each spectrogram goes up to 8 kHz. The upright "
        "lines mark the syllable's start (green), the consonant's end (red), the final's end "
        "(blue) and its release (cyan). The orange line is the pitch, with the speaking level "
        "at half height and an octave to either edge.",
        listing(
            "Files left out", [f"{s.path.relative_to(folder)}: {s.reason}" for s in build.skipped]
        ),
        *(
            f"<h2>{title} ({len(bases)})</h2>\n" + "\n".join(figures[base] for base in bases)
            for title, bases in sections.items()
        ),
    )


def page(folder: Path, lead: str, *sections: str) -> str:
    """A whole HTML page about the voice from `folder`. `lead` and `sections` are HTML."""
    return "\n".join(
        [
            '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Voice report</title>',
            f"<style>{_STYLE}</style><h1>The voice from {escape(folder.resolve().name)}</h1>",
            f"<p>{lead}</p>",
            *sections,
            "</html>\n",
        ]
    )


def listing(title: str, texts: Sequence[str]) -> str:
    items = "".join(f"<li>{escape(text)}</li>" for text in texts)
    return f"<h2>{title} ({len(texts)})</h2><ul>{items}</ul>"


def _name(path: Path, folder: Path) -> str:
    return escape(str(path.relative_to(folder)))


def _figure(
    base: str, selection: Selection, folder: Path, level_hz: float, is_missing: bool
) -> str:
    candidates = [selection.final]
    origin = f"{'final ' * is_missing}from {_name(selection.final.source.path, folder)}"
    if selection.consonant and selection.consonant is not selection.final:
        candidates.insert(0, selection.consonant)
        origin += f", consonant from {_name(selection.consonant.source.path, folder)}"
    pictures = "".join(_picture(candidate, level_hz) for candidate in candidates)
    notes = "; ".join([origin, *selection.doubts])
    return f"<figure>{pictures}<figcaption><b>{base}</b> {notes}</figcaption></figure>"


def _picture(candidate: Candidate, level_hz: float) -> str:
    marks = candidate.marked.marks
    first = max(marks.start - _SHOWN_MARGIN_FRAMES, 0)
    power = signals.spectrogram(candidate.marked.samples, 0.008)
    shown_db = signals.decibels(power[first : marks.release + _SHOWN_MARGIN_FRAMES, :_SHOWN_BINS])
    greys = np.rint((_GREYS - 1) * ((shown_db.max() - shown_db) / _SHOWN_DB).clip(0, 1))
    image = _png((greys.T[::-2] * (255 // (_GREYS - 1))).astype(np.uint8))
    lines = "".join(
        f'<path d="M{frame - first + 0.5} 0v100" stroke="{colour}"/>'
        for frame, colour in zip(marks, _MARK_COLOURS, strict=True)
    )
    pitch = " ".join(
        f"{frame - first},{50 - 50 * np.log2(candidate.marked.f0_hz[frame] / level_hz):.0f}"
        for frame in range(marks.final_start, marks.end)
    )
    return (
        f'<svg viewBox="0 0 {len(greys)} 100" preserveAspectRatio="none">'
        f'<image width="{len(greys)}" height="100" preserveAspectRatio="none" '
        f'href="data:image/png;base64,{base64.b64encode(image).decode()}"/>'
        f'{lines}<polyline points="{pitch}" stroke="#f80"/></svg>'
    )


def _png(pixels: NDArray[np.uint8]) -> bytes:
    """A PNG file of `pixels`, which are (height, width) greys."""
    chunks = {
        b"IHDR": struct.pack(">IIBBBBB", pixels.shape[1], pixels.shape[0], 8, 0, 0, 0, 0),
        b"IDAT": zlib.compress(np.pad(pixels, ((0, 0), (1, 0))).tobytes()),  # filter type 0
        b"IEND": b"",
    }
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in chunks.items()
    )
