"""Draw a mixed sentence in some voices, with its English marked. Needs matplotlib.

python scripts/measuring/english_joins.py 她拿到了Stanford的offer。 tan gcin -o PICTURE.png
"""

import argparse
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import tts_app

WINDOW_SAMPLES, STEP_SAMPLES = 192, 24


def draw(axes: plt.Axes, text: str, voice: str) -> None:
    settings = tts_app.Settings(voice=voice)
    samples = tts_app.synthesize(text, settings)
    samples += np.random.default_rng(0).normal(0, 1e-6, len(samples))  # silence has no logarithm
    options = {"noverlap": WINDOW_SAMPLES - STEP_SAMPLES, "pad_to": 512, "vmin": -115, "vmax": -45}
    axes.specgram(samples, NFFT=WINDOW_SAMPLES, Fs=tts_app.SAMPLE_RATE_HZ, cmap="gray_r", **options)
    for one in tts_app.plan(text, settings).syllables:
        label, colour = (" ".join(one.phones), "tab:red") if one.phones else (one.pinyin, "black")
        axes.hlines(11600, one.start_s + 0.005, one.end_s - 0.005, colour, linewidth=3)
        axes.text((one.start_s + one.end_s) / 2, 12200, label, c=colour, ha="center", size=8)
    axes.set(ylabel=f"{Path(voice).stem}, Hz")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text")
    parser.add_argument("voices", nargs="+")
    parser.add_argument("-o", "--output", type=Path, required=True)
    args = parser.parse_args()
    count = len(args.voices)
    figure, grid = plt.subplots(count, figsize=(12, 2.6 * count), squeeze=False)
    for [axes], voice in zip(grid, args.voices, strict=True):
        draw(axes, args.text, voice)
    figure.tight_layout()
    figure.savefig(args.output, dpi=90)


if __name__ == "__main__":
    main()
