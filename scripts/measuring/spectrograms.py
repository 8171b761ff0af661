"""Draw a reader's sentences beside tan's and gcin's, to look at the joins. Needs matplotlib.

python scripts/measuring/spectrograms.py CORPUS ID... -o PICTURE.png
"""

import argparse
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import soundfile

import tts_app


def draw(axes: plt.Axes, samples: np.ndarray, rate_hz: int, title: str) -> None:
    loud = np.flatnonzero(np.abs(samples) > 0.02 * np.abs(samples).max())
    speech = np.pad(samples, rate_hz // 20)[loud[0] : loud[-1] + rate_hz // 10]
    speech = 0.05 * speech / speech.std() + np.random.default_rng(0).normal(0, 1e-6, len(speech))
    window = round(0.008 * rate_hz)
    options = {"noverlap": window - rate_hz // 500, "pad_to": 512, "vmin": -115, "vmax": -45}
    axes.specgram(speech, NFFT=window, Fs=rate_hz, cmap="gray_r", **options)
    axes.set(ylim=(0, 8000), ylabel="Hz")
    axes.set_title(title, loc="left")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("ids", nargs="+")
    parser.add_argument("-o", "--output", type=Path, required=True)
    args = parser.parse_args()
    lines = (args.corpus / "transcript.tsv").read_text("utf-8").splitlines()
    texts = dict(line.split("\t") for line in lines)
    figure, grid = plt.subplots(3, len(args.ids), figsize=(9 * len(args.ids), 7), squeeze=False)
    for name, (top, *below) in zip(args.ids, grid.T, strict=True):
        draw(top, *soundfile.read(next(args.corpus.glob(f"{name}.*"))), "A professional reader")
        for axes, voice in zip(below, ("tan", "gcin"), strict=True):
            samples = tts_app.synthesize(texts[name], tts_app.Settings(voice=voice))
            draw(axes, samples, tts_app.SAMPLE_RATE_HZ, voice)
        below[-1].set_xlabel(" ".join(s.pinyin for s in tts_app.plan(texts[name]).syllables))
    figure.tight_layout()
    figure.savefig(args.output, dpi=100)


if __name__ == "__main__":
    main()
