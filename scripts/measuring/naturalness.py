"""Predict how listeners would score some speech, from 1 to 5, with two published models.

    python scripts/measuring/naturalness.py --weights nisqa_tts.tar FOLDER...

For each FOLDER of WAV or FLAC files it prints the mean and its standard error:

- naturalness: NISQA-TTS (Mittag and Möller 2020), trained on listeners' scores of synthetic speech;
- quality: Distill-MOS (Stahl and Gamper 2025), which hears buzz, noise and damage.

Every file is first brought to 16 kHz and one level, with the same faint noise and margins, so
that loudness, bandwidth and digital silence earn nothing. These are models, not listeners: neither
knows whether a tone is right. Compare folders of the same sentences, and trust a change that both
like.

The weights are in github.com/gabrielmittag/NISQA, under CC BY-NC-SA 4.0: measure with them, but
never ship them or train against them.

Its packages belong in a virtual environment of their own, not in the project's:

    pip install torch==2.13.0 librosa pandas matplotlib tqdm soundfile soxr
    pip install --no-deps nisqa==2.0.post2 distillmos==0.9.1 xls-r-sqa==0.1.0
"""

import argparse
import inspect
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType

import librosa
import numpy as np
import soundfile
import soxr
import torch

RATE_HZ = 16000
Judge = Callable[[np.ndarray], float]


def prepared(path: Path) -> np.ndarray:
    samples, rate = soundfile.read(path, dtype="float32", always_2d=True)
    speech, _ = librosa.effects.trim(soxr.resample(samples.mean(axis=1), rate, RATE_HZ), top_db=35)
    speech = np.pad(0.05 * speech / np.sqrt(np.mean(speech**2)), RATE_HZ // 5)
    return (speech + np.random.default_rng(0).normal(0, 5e-5, len(speech))).astype(np.float32)


def naturalness_judge(weights: Path) -> Judge:
    from nisqa.NISQA_lib import NISQA, segment_specs

    saved = torch.load(weights, map_location="cpu", weights_only=True)
    model = NISQA(**{name: saved["args"][name] for name in inspect.signature(NISQA).parameters})
    model.load_state_dict(saved["model_state_dict"])
    model.eval()

    def judge(samples: np.ndarray) -> float:
        mel = librosa.feature.melspectrogram(
            y=samples, sr=RATE_HZ, n_fft=4096, hop_length=160, win_length=320, n_mels=48,
            fmax=8000, power=1.0, pad_mode="reflect",
        )  # fmt: skip
        windows, count = segment_specs("", librosa.amplitude_to_db(mel, amin=1e-4), 15)
        return model(windows[None], torch.tensor([int(count)])).item()

    return judge


def quality_judge() -> Judge:
    sys.modules.setdefault("torchaudio", ModuleType("torchaudio"))  # only its file reader needs it
    import distillmos

    model = distillmos.ConvTransformerSQAModel().eval()
    return lambda samples: model(torch.from_numpy(samples)[None]).item()


def recordings(folder: Path, first: int | None) -> list[np.ndarray]:
    paths = sorted(p for p in folder.iterdir() if p.suffix in (".wav", ".flac"))
    return [prepared(path) for path in paths[:first]]


def folders_parser(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--first", type=int, help="score only this many files of each folder")
    return parser


def main() -> None:
    parser = folders_parser(__doc__)
    parser.add_argument("--weights", type=Path, required=True, help="the file nisqa_tts.tar")
    args = parser.parse_args()
    torch.set_grad_enabled(False)
    judges = {"naturalness": naturalness_judge(args.weights), "quality": quality_judge()}
    for folder in args.folders:
        speech = recordings(folder, args.first)
        scores = np.array([[judge(x) for judge in judges.values()] for x in speech])
        errors = scores.std(axis=0) / np.sqrt(len(scores))
        parts = (
            f"{n} {m:.2f} ± {e:.2f}"
            for n, m, e in zip(judges, scores.mean(axis=0), errors, strict=True)
        )
        print(f"{folder}: {', '.join(parts)}", flush=True)


if __name__ == "__main__":
    main()
