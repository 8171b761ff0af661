"""Draw every model's pitch for one sentence, for docs/models.md.

python scripts/draw_training_models.py docs/images/models.svg
"""

import sys
from pathlib import Path

import numpy as np

from prosody.contour import PLACES
from prosody.evaluation.charts import COLOURS, Line, chart
from prosody.models import MODEL_NAMES
from prosody.settings import ProsodySettings
from prosody.styles.style import load_style
from textproc.pinyin import tone_marked
from textproc.reader import read

TEXT = "今天下午我们学校举行篮球比赛。"
WIDTH, HEIGHT = 760, 140


def main(path: Path) -> None:
    sentence, style, parts = next(read(TEXT)), load_style("male"), []
    labels = {i + 0.42: tone_marked(s.pinyin) for i, s in enumerate(sentence.syllables)}
    for row, name in enumerate(MODEL_NAMES):
        semitones = style.predict(sentence, ProsodySettings(prosody=name)).log_f0 * 12 / np.log(2)
        lines = [
            Line(list(zip(i + 0.84 * PLACES, contour, strict=True)), COLOURS[row])
            for i, contour in enumerate(semitones)
        ]
        drawn = chart(name, lines, labels, (WIDTH, HEIGHT), (-5, 10))
        parts.append(f'<g transform="translate(0 {row * HEIGHT})">{drawn}</g>')
    size = f'width="{WIDTH}" height="{HEIGHT * len(parts) + 4}"'
    body = "\n".join([f'<rect {size} fill="#fff"/>', *parts])
    path.write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {size}>\n{body}\n</svg>\n', "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
