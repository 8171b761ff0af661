"""Measure how much of some speech a recogniser (Whisper small) writes down correctly.

    python scripts/measuring/intelligibility.py SENTENCES.txt FOLDER... [--show]

Each FOLDER holds 0001.wav, 0002.wav ..., one for each non-empty line of SENTENCES.txt,
as `yiyang say --lines` writes them. Two error rates are printed per folder: characters,
and toned syllables (which forgives homophones but not a wrong tone). It takes about 3 s
a sentence on two cores. A recogniser hears clarity, not naturalness, and on 60 sentences
a difference of under one point is noise.

Its packages belong in a virtual environment of their own, not in the project's:

    pip install torch==2.13.0 transformers faster-whisper opencc pypinyin soundfile soxr
"""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path

import opencc
import soundfile
import soxr
from faster_whisper import WhisperModel
from pypinyin import Style, lazy_pinyin

MODEL = Path.home() / ".cache" / "whisper-small-int8"
# Spellings of the recogniser's that are not mishearings.
SPELLINGS = str.maketrans("0123456789著", "零一二三四五六七八九着")
SIMPLIFY = opencc.OpenCC("t2s")


def load_recogniser() -> WhisperModel:
    if not (MODEL / "model.bin").exists():
        from ctranslate2.converters import TransformersConverter

        files = ["tokenizer.json", "preprocessor_config.json"]
        converter = TransformersConverter("openai/whisper-small", copy_files=files)
        converter.convert(str(MODEL), quantization="int8", force=True)
    return WhisperModel(str(MODEL), compute_type="int8")


def hanzi(text: str) -> str:
    return re.sub(r"[^\u4e00-\u9fff]", "", SIMPLIFY.convert(text).translate(SPELLINGS))


def syllables(text: str) -> list[str]:
    return lazy_pinyin(text, style=Style.TONE3)


def errors(said: Sequence[str], heard: Sequence[str]) -> int:
    """Edit distance, capped so that one runaway transcript costs one sentence."""
    row = list(range(len(heard) + 1))
    for i, a in enumerate(said, 1):
        diagonal, row[0] = row[0], i
        for j, b in enumerate(heard, 1):
            diagonal, row[j] = row[j], min(row[j] + 1, row[j - 1] + 1, diagonal + (a != b))
    return min(row[-1], len(said))


def transcribe(recogniser: WhisperModel, path: Path, language: str, max_tokens: int) -> str:
    # One sentence a call and no prompt: given more, Whisper skips sentences or repeats itself.
    samples, rate = soundfile.read(path, dtype="float32", always_2d=True)
    segments, _ = recogniser.transcribe(
        soxr.resample(samples.mean(axis=1), rate, 16000),
        language=language,
        beam_size=1,
        temperature=0,
        without_timestamps=True,
        max_new_tokens=max_tokens,
    )
    return "".join(segment.text for segment in segments)


def parse_arguments(description: str, show_help: str) -> tuple[list[str], list[Path], bool]:
    """The non-empty lines of the text, the folders, and whether --show was given."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("sentences", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--show", action="store_true", help=show_help)
    args = parser.parse_args()
    lines = [line for line in args.sentences.read_text("utf-8").splitlines() if line.strip()]
    return lines, args.folders, args.show


def main() -> None:
    lines, folders, show = parse_arguments(__doc__, "print each sentence that was misheard")
    sentences = [hanzi(line) for line in lines]
    total = sum(map(len, sentences))
    recogniser = load_recogniser()
    for folder in folders:
        wrong_characters = wrong_syllables = 0
        for number, said in enumerate(sentences, 1):
            heard = hanzi(transcribe(recogniser, folder / f"{number:04d}.wav", "zh", 80))
            wrong_characters += errors(said, heard)
            wrong_syllables += errors(syllables(said), syllables(heard))
            if show and heard != said:
                print(f"  {number:04d} {said} -> {heard}")
        print(
            f"{folder}: character errors {wrong_characters / total:.1%}, "
            f"syllable errors {wrong_syllables / total:.1%}",
            flush=True,
        )


if __name__ == "__main__":
    main()
