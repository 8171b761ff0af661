"""Labelled recordings, heard as `check` hears them, in other rooms and at other speeds."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soxr
from scipy.signal import fftconvolve, lfilter

from prosody.alignment.aligner import Transcribed
from prosody.alignment.frames import MAX_RECORDING_S, RATE_HZ, analyse
from prosody.arrays import Floats
from prosody.corpus.file_layout import find_entries
from prosody.corpus.labels import read_label
from prosody.recognition.verification import WORD_SYLLABLES
from prosody.tone_check.shapes import Shapes, shapes_of
from prosody.tone_check.syllable_places import locate_in
from resources.errors import InputError
from resources.sound_files import read_sound
from synthesis.building.syllable_files import find_sources
from textproc.lexicon.entries import character

_WORDS_JOINED = 4


class Labelled(NamedTuple):
    shapes: Shapes
    tones: list[int]


def corpus_recordings(folder: Path, random: np.random.Generator) -> Iterator[Labelled]:
    """Half of the words are joined into strings, which stand for a slow and careful reader."""
    sounds, said = [], []
    for entry in find_entries(folder, lambda warning: None):
        try:
            syllables = read_label(entry.label, None)[0] if entry.label else ()
        except InputError:
            continue
        readings = [syllable.pinyin for syllable in syllables]
        if not readings:
            continue
        samples = _read(entry.audio)
        if len(readings) == 1:
            # A polyphone said alone may have any of its readings.
            if len(character(syllables[0].hanzi).readings) == 1 and syllables[0].tone < 5:
                yield from _alone(samples, readings, random)
        elif len(readings) > WORD_SYLLABLES:
            for speed_change in (0.05, 0.25):
                yield from _heard(_disturbed(samples, random, speed_change), readings)
        elif random.random() < 0.5:
            yield from _heard(_disturbed(samples, random, 0.1), readings)
        else:
            sounds += [_trimmed(samples), np.zeros(random.choice([0, 0, 800, 3000]))]
            said += readings
            if len(sounds) == 2 * _WORDS_JOINED:
                yield from _heard(_disturbed(np.concatenate(sounds), random, 0.1), said)
                sounds, said = [], []


def syllable_recordings(
    folder: Path, speaker: str, random: np.random.Generator
) -> Iterator[Labelled]:
    for source in find_sources(folder, speaker)[0]:
        if source.tone < 5:
            yield from _alone(_read(source.path), [f"{source.base}{source.tone}"], random)


def _read(path: Path) -> Floats:
    samples, rate_hz = read_sound(path, MAX_RECORDING_S)
    return soxr.resample(samples[:, 0], rate_hz, RATE_HZ)


def _trimmed(samples: Floats) -> Floats:
    loud = np.flatnonzero(np.abs(samples) > 0.04 * np.abs(samples).max())
    return samples[max(loud[0] - 300, 0) : loud[-1]]


def _alone(samples: Floats, readings: list[str], random: np.random.Generator) -> Iterator[Labelled]:
    yield from _heard(samples, readings)
    # Slowed down, a woman's voice has a man's pitch, and is as hard to track.
    lowered = soxr.resample(samples, RATE_HZ * random.uniform(0.5, 0.9), RATE_HZ)
    for each in (samples, lowered):
        yield from _heard(_disturbed(np.pad(each, 2400), random, 0.15), readings)


def _disturbed(samples: Floats, random: np.random.Generator, speed_change: float) -> Floats:
    speed = np.exp(random.uniform(-speed_change, speed_change))
    samples = soxr.resample(samples, RATE_HZ * speed, RATE_HZ)
    if random.random() < 0.25:
        echo = random.normal(0, random.uniform(0.005, 0.03), 4000) * np.exp(-np.arange(4000) / 700)
        samples = fftconvolve(samples, np.append(1, echo))
    noise = lfilter([1], [1, -random.uniform(0, 0.95)], random.normal(size=len(samples)))
    return samples + noise / noise.std() * samples.std() * 10 ** (-random.uniform(15, 60) / 20)


def _heard(samples: Floats, readings: list[str]) -> Iterator[Labelled]:
    with suppress(InputError):
        located = locate_in(Transcribed(analyse(samples, RATE_HZ), tuple(readings)))
        yield Labelled(shapes_of(located), [int(reading[-1]) for reading in readings])
