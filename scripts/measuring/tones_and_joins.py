"""Print the pace, tone, pitch and join figures of docs/sound.md. Needs praat-parselmouth.

    python scripts/measuring/tones_and_joins.py SENTENCES.txt [--natural CORPUS TIMES.tsv]

CORPUS holds ID.flac files and transcript.tsv. TIMES.tsv has the columns id, pinyin, start and end.
"""

import argparse
import csv
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
import parselmouth
import soundfile
import soxr

import tts_app
from synthesis.renderers import RENDERER_NAMES
from textproc.pinyin import VOICED_INITIALS, is_pinyin, split

JOIN_RATE_HZ = 16000
JOIN_WINDOW = np.hanning(400)
JOIN_BAND_EDGES = (700 * (np.geomspace(8 / 7, 1 + 7500 / 700, 21) - 1) / 31.25).round().astype(int)

FOUR_TONES = ("妈麻马骂", "衣姨椅亿", "汤糖躺烫", "八拔把爸", "诗十史是", "温文稳问")

Timed = tuple[str, float, float]  # pinyin, start and end in seconds


def pitch_at(
    text: str, settings: tts_app.Settings
) -> Iterable[tuple[tts_app.Syllable, np.ndarray]]:
    """Each syllable, with Praat's F0 at its 16 points. NaN where Praat finds none."""
    sound = parselmouth.Sound(tts_app.synthesize(text, settings), tts_app.SAMPLE_RATE_HZ)
    pitch = sound.to_pitch(0.005, 60, 600)
    for syllable in tts_app.plan(text, settings).syllables:
        times_s = np.linspace(*syllable.voiced_s, len(syllable.f0_hz))
        yield syllable, np.array([pitch.get_value_at_time(time_s) for time_s in times_s])


def sweep(f0_hz: Sequence[float]) -> float:
    """Semitones from the first voiced point to the last."""
    voiced_hz = [hz for hz in f0_hz if hz > 0]
    return 12 * np.log2(voiced_hz[-1] / voiced_hz[0]) if voiced_hz else np.nan


def join_jumps(samples: np.ndarray, rate_hz: int, syllables: Sequence[Timed]) -> list[list[float]]:
    """At each voiced join, the change in spectral shape and in level over 20 ms, in dB.

    Each is given across the boundary, and at its worst within 20 ms of it, since a recording's
    boundaries are known only roughly.
    """
    samples = np.pad(soxr.resample(samples, rate_hz, JOIN_RATE_HZ), (0, JOIN_RATE_HZ))
    jumps = []
    for (_, _, end_s), (pinyin, start_s, _) in pairwise(syllables):
        if (
            start_s - end_s < 0.002
            and is_pinyin(pinyin)
            and split(pinyin).initial in VOICED_INITIALS
        ):
            centres = ((start_s + np.arange(-6, 7) * 0.005) * JOIN_RATE_HZ).astype(int)
            pieces = samples[centres[:, None] + np.arange(-200, 200)] * JOIN_WINDOW
            power = np.abs(np.fft.rfft(pieces, 512)) ** 2 + 1e-12
            bands_db = 10 * np.log10(np.add.reduceat(power, JOIN_BAND_EDGES, axis=1)[:, :-1])
            level_db = 10 * np.log10(power.sum(axis=1))
            shape = (bands_db[4:] - bands_db[:-4]).std(axis=1)
            level = np.abs(level_db[4:] - level_db[:-4])
            jumps.append([shape[4], level[4], shape.max(), level.max()])
    return jumps


def print_joins(corpus: Path, times: Path, voice: str) -> None:
    timed = defaultdict(list)
    for row in csv.DictReader(times.read_text("utf-8").splitlines(), delimiter="\t"):
        timed[row["id"]].append((row["pinyin"], float(row["start"]), float(row["end"])))
    jumps = [j for n in timed for j in join_jumps(*soundfile.read(corpus / f"{n}.flac"), timed[n])]
    natural = np.mean(jumps, axis=0)
    print("joins: spectrum and level across the boundary, then both at their worst near it")
    print(f"  natural: {natural.round(2)} dB at {len(jumps)} joins")
    lines = (corpus / "transcript.tsv").read_text("utf-8").splitlines()
    text = "\n".join(line.split("\t")[1] for line in lines)
    planned = tts_app.plan(text, tts_app.Settings(voice=voice)).syllables
    syllables = [(s.pinyin, s.start_s, s.end_s) for s in planned]
    for renderer in RENDERER_NAMES:
        samples = tts_app.synthesize(text, tts_app.Settings(renderer=renderer, voice=voice))
        ours = np.mean(join_jumps(samples, tts_app.SAMPLE_RATE_HZ, syllables), axis=0)
        print(f"  {renderer}: {ours.round(2)} dB, {(ours / natural).round(2)} x natural")


def print_planned_tones(text: str, voice: str) -> None:
    """The model's own tones in sentences, and those of syllables said alone."""
    bare = tts_app.plan(text, tts_app.Settings(voice=voice, clarity=0)).syllables
    for tone in "24":
        moved = np.mean([sweep(s.f0_hz) for s in bare if s.pinyin[-1] == tone])
        print(f"clarity 0: tone {tone} moves {moved:+.1f} in the plan")
    plans = [tts_app.plan("、".join(four), tts_app.Settings(voice=voice)) for four in FOUR_TONES]
    semitones = 12 * np.log2([[s.f0_hz for s in plan.syllables] for plan in plans])
    for tone, contour in enumerate(semitones.mean(axis=0), 1):
        fall, rise = contour[[0, -1]] - contour.min()
        print(f"said alone: tone {tone} falls {fall:.1f} to its lowest, and then rises {rise:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("--natural", type=Path, nargs=2, metavar=("CORPUS", "TIMES"))
    parser.add_argument("--voice", default="gcin")
    args = parser.parse_args()
    text = args.sentences.read_text("utf-8")
    plan = tts_app.plan(text, tts_app.Settings(voice=args.voice))
    print(f"median pitch: {np.median([s.f0_hz for s in plan.syllables]):.0f} Hz")
    print(f"pace: {len(plan.syllables) / plan.duration_s:.2f} syllables a second")
    for renderer in RENDERER_NAMES:
        measured = list(pitch_at(text, tts_app.Settings(renderer=renderer, voice=args.voice)))
        errors = np.abs([12 * np.log2(f0_hz / syllable.f0_hz) for syllable, f0_hz in measured])
        print(f"{renderer}: median pitch error {np.nanmedian(errors):.2f} semitones")
        for tone in "24":
            sweeps = [(sweep(s.f0_hz), sweep(hz)) for s, hz in measured if s.pinyin[-1] == tone]
            planned, heard = np.nanmean(sweeps, axis=0)
            print(f"  tone {tone} moves {planned:+.1f} in the plan and {heard:+.1f} in the audio")
    print_planned_tones(text, args.voice)
    if args.natural:
        print_joins(*args.natural, args.voice)


if __name__ == "__main__":
    main()
