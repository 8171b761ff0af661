"""Line charts as SVG, with no drawing library."""

import math
from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#8c6d31")
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 16, 28, 26
_LEGEND_ROW = 17


class Line(NamedTuple):
    points: Sequence[tuple[float, float]]
    colour: str
    name: str = ""  # a line with a name gets dots and an entry in the legend
    is_dashed: bool = False


def chart(
    title: str,
    lines: Sequence[Line],
    x_labels: Mapping[float, str],
    size: tuple[int, int],
    y_range: tuple[float, float] | None = None,
) -> str:
    """An `<svg>` element. `size` is in pixels, without the legend."""
    xs, ys = ([point[axis] for line in lines for point in line.points] for axis in (0, 1))
    ticks, named = _ticks(*(y_range or (min(ys), max(ys)))), [line for line in lines if line.name]
    width, height = size
    low_x, span_x = min(xs), max(xs) - min(xs) or 1

    def x_of(x: float) -> float:
        return round(_LEFT + 8 + (x - low_x) / span_x * (width - _LEFT - _RIGHT - 16), 1)

    def y_of(y: float) -> float:
        return round(_TOP + (ticks[-1] - y) / (ticks[-1] - ticks[0]) * (height - _TOP - _BOTTOM), 1)

    parts = [_text(_LEFT, 16, title, "start", ' font-weight="bold"')]
    for tick in ticks:
        parts.append(_polyline([(_LEFT, y_of(tick)), (width - _RIGHT, y_of(tick))], "#e2e2e2", 1))
        parts.append(_text(_LEFT - 6, y_of(tick) + 4, f"{tick:g}", "end"))
    parts += [_text(x_of(x), height - 9, label, "middle") for x, label in x_labels.items()]
    for line in lines:
        points = [(x_of(x), y_of(y)) for x, y in line.points]
        parts.append(_polyline(points, line.colour, 2, line.is_dashed))
        if line.name:
            parts += [f'<circle cx="{x}" cy="{y}" r="3" fill="{line.colour}"/>' for x, y in points]
    for row, line in enumerate(named):
        y = height + 8 + row * _LEGEND_ROW
        parts.append(_polyline([(_LEFT, y), (_LEFT + 24, y)], line.colour, 2, line.is_dashed))
        parts.append(_text(_LEFT + 30, y + 4, line.name, "start"))
    height += len(named) * _LEGEND_ROW + 4
    return (
        f'<svg width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" '
        f'font-family="sans-serif" font-size="12" fill="#222"><title>{escape(title)}</title>'
        f"{''.join(parts)}</svg>"
    )


def _ticks(low: float, high: float) -> list[float]:
    """Round numbers that enclose the range."""
    rough = max(high - low, 1e-4) / 5
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    first = math.floor(low / step)
    return [round(i * step, 10) for i in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _polyline(
    points: Sequence[tuple[float, float]], colour: str, width: int, is_dashed: bool = False
) -> str:
    dashes = ' stroke-dasharray="5 4"' if is_dashed else ""
    listed = " ".join(f"{x},{y}" for x, y in points)
    pen = f'fill="none" stroke="{colour}" stroke-width="{width}"{dashes}'
    return f'<polyline points="{listed}" {pen}/>'


def _text(x: float, y: float, text: str, anchor: str, more: str = "") -> str:
    return f'<text x="{x}" y="{y:g}" text-anchor="{anchor}"{more}>{escape(text)}</text>'
