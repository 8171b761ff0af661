"""What the guided recorder asks for, and the folder that it fills."""

from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

import numpy as np

from resources.errors import FileError, YiyangError
from resources.files import make_folder, replacing, write_text
from resources.messages import Message
from synthesis.voice import Samples
from textproc.pinyin import SYLLABLES, tone_marked, zhuyin
from textproc.reader import read
from textproc.tokens import is_hanzi
from tts_app.exporters.sound.wav import write_wav

TOO_LOUD = "The recording is too loud. Move back from the microphone."
_CLIPPED_SHARE = 0.001


@dataclass(frozen=True)
class Prompt:
    name: str  # of its file
    shown: str
    text: str  # what Yiyang says as an example
    is_syllable: bool

    def path(self, folder: Path) -> Path:
        return folder / f"{self.name}.wav"


def syllable_prompts() -> list[Prompt]:
    """Every syllable in tone 1, which resynthesises best."""
    readings = [f"{base}1" for base in sorted(SYLLABLES)]
    return [Prompt(r, f"{tone_marked(r)}   {zhuyin(r)}", f"啊{{{r}}}", True) for r in readings]


def script_prompts() -> list[Prompt]:
    from prosody.corpus.reading_script import SCRIPT

    return [Prompt(f"{number:04d}", text, text, False) for number, text in enumerate(SCRIPT, 1)]


def reading_of(prompt: Prompt) -> str:
    """A sentence's pinyin. A syllable's prompt shows its own."""
    sentences = () if prompt.is_syllable else read(prompt.text)
    return " ".join(tone_marked(s.lexical) for sentence in sentences for s in sentence.syllables)


def recordings_needed(prompts: list[Prompt], recorded: list[Prompt]) -> int:
    """How many there must be in all before building, if the missing ones follow in order."""
    if prompts[0].is_syllable:
        from synthesis.building.builder import MIN_SYLLABLES as MIN_UNITS

        return MIN_UNITS
    from prosody.styles.trainer import MIN_SYLLABLES, MIN_UTTERANCES

    in_order = [*recorded, *(prompt for prompt in prompts if prompt not in recorded)]
    totals = accumulate(sum(map(is_hanzi, prompt.text)) for prompt in in_order)
    enough = (count for count, total in enumerate(totals, 1) if total >= MIN_SYLLABLES)
    return max(MIN_UTTERANCES, next(enough, len(prompts)))


def recording_problems(prompt: Prompt, samples: Samples, rate_hz: int) -> list[str | Message]:
    """What is wrong with a recording, if anything. A string is a text of the window's catalogue."""
    if prompt.is_syllable:
        from synthesis.building.recording_checks import RECORDING_PROBLEMS, check_recording

        return [
            RECORDING_PROBLEMS[key] for key in check_recording(samples, rate_hz, prompt.name[:-1])
        ]
    from prosody.tone_check.measured_sentence import measure_recording

    if np.count_nonzero(np.abs(samples) > 0.99) > _CLIPPED_SHARE * len(samples):
        return [TOO_LOUD]
    try:
        measure_recording(samples, rate_hz, next(read(prompt.text)))
    except YiyangError as error:
        return [error.message]
    return []


def check_folder(folder: Path, prompts: list[Prompt]) -> None:
    """Refuse a folder that holds another corpus, whose transcript a recording would replace."""
    transcript = folder / "transcript.tsv"
    if not prompts[0].is_syllable and transcript.is_file():
        ours = {f"{prompt.name}\t{prompt.text}".encode() for prompt in prompts}
        if not set(transcript.read_bytes().splitlines()) <= ours:
            raise FileError("folder_holds_another_corpus", folder=folder)


def save_recording(
    folder: Path, prompts: list[Prompt], prompt: Prompt, samples: Samples, rate_hz: int
) -> None:
    """Write the sound and the transcript, so that `yiyang voice` or `train` can read the folder."""
    make_folder(folder)
    with replacing(prompt.path(folder)) as draft, draft.open("wb+") as file:
        write_wav(file, [samples], rate_hz)
    if not prompt.is_syllable:
        rows = (f"{each.name}\t{each.text}\n" for each in prompts if each.path(folder).exists())
        write_text(folder / "transcript.tsv", "".join(rows))
