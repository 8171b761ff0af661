"""Each speaker's recordings as spectra, from which a few syllables at a time can be cut."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from prosody.alignment.acoustics import shipped_acoustics
from prosody.alignment.aligner import Transcribed, adapt, align, mismatch
from prosody.alignment.frames import FRAME_S, MAX_RECORDING_S, RATE_HZ, analyse, to_mono
from prosody.arrays import Floats, Ints
from prosody.corpus.file_layout import find_entries
from prosody.corpus.labels import read_label
from prosody.examples import INITIAL_STATES
from prosody.recognition.bands import power_spectra
from prosody.recognition.verification import WORD_SYLLABLES
from resources.errors import InputError
from resources.sound_files import read_sound
from synthesis.building.syllable_files import find_sources
from textproc.lexicon.entries import character
from textproc.pinyin import split

_ADAPTING_SENTENCES = 60


class Recording(NamedTuple):
    spectra: Floats  # (t, 257)
    bases: list[str]
    # (n, 3) the frames where each syllable starts, its final starts, and it ends. None in a word.
    edges: Ints | None = None


def syllable_recordings(folder: Path, speaker: str) -> list[Recording]:
    return [_word(_read(one.path), [one.base]) for one in find_sources(folder, speaker)[0]]


def corpus_recordings(folder: Path) -> list[Recording]:
    words, sentences = [], []
    for mono, readings in _labelled(folder):
        if len(readings) <= WORD_SYLLABLES:
            words.append(_word(mono, [split(reading).base for reading in readings]))
        else:
            sentences.append((mono, Transcribed(analyse(mono, RATE_HZ), readings)))
    if len(words) > len(sentences):
        return words
    acoustics = adapt(shipped_acoustics(), [one for _, one in sentences[:_ADAPTING_SENTENCES]])
    recordings = []
    for mono, transcribed in sentences:
        alignment = align(acoustics, transcribed)
        if not mismatch(transcribed, alignment, tolerance=1.2):
            edges = np.rint(alignment.edges_s[:, [0, INITIAL_STATES, -1]] / FRAME_S).astype(int)
            bases = [split(reading).base for reading in transcribed.readings]
            recordings.append(Recording(power_spectra(mono), bases, edges))
    return recordings


def _labelled(folder: Path) -> Iterator[tuple[Floats, tuple[str, ...]]]:
    for entry in find_entries(folder, lambda warning: None):
        with suppress(InputError):
            syllables = read_label(entry.label, None)[0] if entry.label else ()
            # A polyphone said alone may have any of its readings.
            if len(syllables) == 1 and len(character(syllables[0].hanzi).readings) > 1:
                continue
            if syllables and not any(syllable.phones for syllable in syllables):
                yield _read(entry.audio), tuple(syllable.pinyin for syllable in syllables)


def _read(path: Path) -> Floats:
    return to_mono(*read_sound(path, MAX_RECORDING_S))


def _word(mono: Floats, bases: list[str]) -> Recording:
    spectra = power_spectra(mono)
    power = spectra[:, 3:].sum(axis=1)
    first, last = np.flatnonzero(power > 1e-4 * power.max())[[0, -1]]
    return Recording(spectra[max(first - 3, 0) : last + 3].copy(), bases)
