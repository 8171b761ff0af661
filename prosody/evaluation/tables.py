"""The results as tables, and those tables as plain text."""

from collections.abc import Iterator
from typing import NamedTuple

from prosody.evaluation.folds import FOLDS, Results

# The key in the results, the title, and the decimals.
_TABLES = (
    ("delivered", "As delivered, outside: pitch error, correlation, and semitones of movement", 3),
    ("quantisation", "VQ error with 8 codewords, and the chosen codewords' range of log F0", 4),
    ("codebook_sizes", "SPC-HMM pitch error by codebook size (the paper's Table 1)", 4),
    ("state_counts", "SPC-HMM pitch error by number of states (the paper's Table 2)", 4),
    ("height_term", "SPC-HMM pitch error with and without c_j(k)", 4),
    ("duration_ms", "Duration: mean absolute error in ms", 1),
    ("loudness_db", "Loudness: mean absolute error in dB", 2),
    ("markov", "Markov model: hit rate and perplexity (T tones, G voiced onsets, A stress)", 3),
    ("additive_residual", "Additive model: share of the variance left, states found in speech", 3),
    ("additive_variant", "Additive model: pitch error of the mean-and-shape variant", 4),
    ("state_jumps", "Additive model: rise of the prosodic state (a jump is 3 or more)", 2),
    ("layers", "Layered model: each layer's share of the variance", 3),
    ("state_shares", "Warping: mean absolute error of the states' shares of time", 3),
    ("state_energies_db", "Warping: mean absolute error of the states' energies in dB", 2),
    ("consistency", "Warping consistency: share of a syllable's tokens on the commonest path", 3),
)


class Table(NamedTuple):
    key: str
    title: str
    rows: list[list[str]]  # the header first; none at all if the corpus was too small for it


def summary(results: Results) -> str:
    corpus = results["corpus"]
    return (
        f"{corpus['recordings']} recordings, {corpus['syllables']} syllables, "
        f"{corpus['seconds'] / 60:.1f} minutes, in {FOLDS} folds. "
        f"{corpus['syllables_without_pitch']} syllables have no measurable pitch; they are scored "
        "against the line that joins the pitch around them."
    )


def tables_of(results: Results) -> Iterator[Table]:
    baseline = results["outside"]["tone-mean"] or 1.0
    rows = [["", "inside", "outside", "of tone-mean", "outside, with pitch"]]
    for name, error in results["outside"].items():
        inside, pitched = results["inside"][name], results["outside_with_pitch"][name]
        rows.append(
            [name, f"{inside:.4f}", f"{error:.4f}", f"{error / baseline:.3f}", f"{pitched:.4f}"]
        )
    yield Table("outside", "Pitch error: mean RMS difference in natural-log F0", rows)
    for key, title, decimals in _TABLES:
        found = results.get(key, {})
        columns = list(dict.fromkeys(column for row in found.values() for column in row))
        rows = [
            [name, *(f"{row[column]:.{decimals}f}" if column in row else "" for column in columns)]
            for name, row in found.items()
        ]
        yield Table(key, title, [["", *columns], *rows] if rows else [])


def text_report(results: Results) -> str:
    lines = [summary(results)]
    for _, title, rows in tables_of(results):
        lines += ["", title] if rows else ["", title, "  (the corpus is too small for this)"]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for name, *cells in rows:
            numbers = (cell.rjust(width + 2) for cell, width in zip(cells, widths[1:], strict=True))
            lines.append(f"  {name.ljust(widths[0])}{''.join(numbers)}".rstrip())
    return "\n".join(lines) + "\n"
