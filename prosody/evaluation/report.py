"""The results as one HTML page that needs no other file."""

from html import escape

import numpy as np

from prosody.delivery.intonation import SEMITONES_PER_LOG
from prosody.evaluation.charts import COLOURS, Line, chart
from prosody.evaluation.folds import Results
from prosody.evaluation.tables import summary, tables_of

_STYLE = """
body { font: 15px/1.5 sans-serif; color: #222; background: #fff; max-width: 62em;
       margin: 2em auto; padding: 0 1em }
h2 { font-size: 1.1em; margin: 2em 0 .5em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin-bottom: 1em }
th, td { padding: .2em .9em; text-align: right; border-bottom: 1px solid #e2e2e2 }
th[scope=row] { text-align: left; font-weight: normal }
svg { vertical-align: top; max-width: 100% }
"""
_EXPLANATION = (
    "Inside figures are measured on a fold's training recordings, and outside figures on those "
    "that it never saw. A pitch error of 0.058 is one semitone."
)
# Each figure's table, title, and the start of the names of the rows that it draws.
_FIGURES = (
    ("codebook_sizes", "Figure 4. Error by codebook size", ""),
    ("state_counts", "Figure 5. Error by number of states, normalised", "normalised"),
    ("state_counts", "Figure 6. Error by number of states, not normalised", "not"),
)


def html_report(results: Results, corpus_name: str) -> str:
    title = escape(f"Yiyang's evaluation of {corpus_name}")
    parts = [f"<h1>{title}</h1><p>{escape(summary(results))}</p><p>{escape(_EXPLANATION)}</p>"]
    for key, heading, rows in tables_of(results):
        parts.append(f"<h2>{escape(heading)}</h2>")
        parts.append(_table(rows) if rows else "<p>The corpus is too small for this.</p>")
        parts += [_figure(results[key], *figure) for of, *figure in _FIGURES if of == key]
        if key == "quantisation":
            parts.append("<h2>The codebooks, in semitones from the speaker's level</h2>")
            parts += _codebooks(results["codebooks"])
    body = "\n".join(parts)
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style></head>\n<body>\n{body}\n</body></html>\n"
    )


def _table(rows: list[list[str]]) -> str:
    lines = ["".join(f'<th scope="col">{escape(cell)}</th>' for cell in rows[0])]
    for name, *cells in rows[1:]:
        lines.append(
            f'<th scope="row">{escape(name)}</th>' + "".join(f"<td>{c}</td>" for c in cells)
        )
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


def _figure(table: Results, title: str, prefix: str) -> str:
    rows = {name: row for name, row in table.items() if name.startswith(prefix)}
    lines = [
        Line([(int(x), y) for x, y in row.items()], COLOURS[i // 2], name, name.endswith("inside"))
        for i, (name, row) in enumerate(rows.items())
    ]
    return chart(title, lines, {x: str(x) for x, _ in lines[0].points}, (440, 260))


def _codebooks(codebooks: list[list[list[float]]]) -> list[str]:
    books = SEMITONES_PER_LOG * np.array(codebooks)
    return [
        chart(
            "Neutral tone" if tone == 5 else f"Tone {tone}",
            [
                Line(list(enumerate(word)), colour)
                for word, colour in zip(book, COLOURS, strict=True)
            ],
            {0: "start", 15: "end"},
            (176, 260),
            (books.min(), books.max()),
        )
        for tone, book in enumerate(books.tolist(), 1)
    ]
