import numpy as np
import pytest
import soundfile

from prosody.planner import plan_sentence
from prosody.settings import ProsodySettings
from prosody.styles.style import load_style
from synthesis.speakers import load_voice
from textproc.reader import read
from textproc.sentence import Break, Sentence, TextSyllable


@pytest.fixture(scope="session")
def voice():
    return load_voice("gcin")


@pytest.fixture(scope="session")
def tan():
    return load_voice("tan")


@pytest.fixture(scope="session")
def style():
    return load_style("male")


@pytest.fixture(scope="session")
def sentence_of():
    """One word of these readings, with no text analysis in the way."""

    def make(readings, **fields):
        pinyins = readings.split()
        syllables = []
        for i, pinyin in enumerate(pinyins):
            is_last = i + 1 == len(pinyins)
            level = Break.SENTENCE if is_last else Break.NONE
            syllables.append(
                TextSyllable((i, i + 1), 0, "字", pinyin, pinyin, level, is_last, i, len(pinyins))
            )
        return Sentence((0, len(pinyins)), readings, tuple(syllables), **fields)

    return make


@pytest.fixture(scope="session")
def plan_of(voice, style, sentence_of):
    """The plan of a sentence, of Chinese text, or of pinyin."""

    def make(what, voice=voice, **settings):
        if isinstance(what, str):
            what = sentence_of(what) if what.isascii() else next(read(what))
        return plan_sentence(what, style, voice.traits, ProsodySettings(**settings))

    return make


@pytest.fixture(scope="session")
def record():
    """A made-up syllable with known marks: 0.2 s of room, hiss, a vowel, and 0.2 s of room."""

    def make(f0_hz=200.0, hiss_s=0.1, vowel_s=0.3, rate_hz=16000, formants_hz=(700, 1200, 2600)):
        random = np.random.default_rng(0)
        times_s = np.arange(round(vowel_s * rate_hz)) / rate_hz
        harmonics_hz = np.arange(f0_hz, min(5000, rate_hz / 2), f0_hz)
        gains = 1 / np.abs(1 + 1j * harmonics_hz / 200) + 0j
        for formant_hz in formants_hz:
            gains /= 1 - (harmonics_hz / formant_hz) ** 2 + 0.15j * harmonics_hz / formant_hz
        vowel = (gains @ np.exp(2j * np.pi * harmonics_hz[:, None] * times_s)).real
        vowel *= 0.4 / np.abs(vowel).max() * np.minimum((vowel_s - times_s) / 0.02, 1)
        hiss = 0.015 * np.diff(random.standard_normal(round(hiss_s * rate_hz) + 1))
        samples = np.pad(np.concatenate([hiss, vowel]), rate_hz // 5)
        return samples + 1e-4 * random.standard_normal(len(samples))

    return make


@pytest.fixture
def recordings(tmp_path, record):
    """A folder of six syllables at 200 Hz."""
    folder = tmp_path / "recordings"
    folder.mkdir()
    for name, hiss_s in {
        "sa1": 0.12,
        "xi1": 0.1,
        "fu1": 0.08,
        "ta1": 0.06,
        "a1": 0,
        "er1": 0,
    }.items():
        soundfile.write(folder / f"{name}.wav", record(hiss_s=hiss_s), 16000)
    return folder
