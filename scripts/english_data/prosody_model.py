"""Training the networks for English lengths and pitch."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from english_data.recordings import Analysed
from prosody.contour import from_frames, to_coefficients
from prosody.english.features import VALUES, phone_features, syllable_features
from prosody.english.model import MODEL_PATH, EnglishModel, TwoLayers, one_hot_places
from prosody.learning.features import one_hot
from prosody.learning.network import fitted_layers
from prosody.storage import to_arrays
from resources.archive import save_archive
from synthesis.stretch import FRAME_S
from textproc.english.phones import syllables_of, voiced_range
from textproc.sentence import Break, TextSyllable

_PAUSE_FRAMES = 16
_HELD_OUT = 10  # one breath group in so many is left out, to measure on
_STEPS = 250


class _Examples(NamedTuple):
    features: list[np.ndarray]
    targets: list[np.ndarray]


def _breath_groups(recording: Analysed) -> Iterator[list[tuple[TextSyllable, list[int]]]]:
    """Each syllable with the edges of its phones."""
    group = []
    for word, following in pairwise([*recording.words, None]):
        has_pause = not following or following.edges[0] - word.edges[-1] >= _PAUSE_FRAMES
        syllables, done = syllables_of(word.phones), 0
        for i, phones in enumerate(syllables):
            level = (
                (Break.PHRASE if word.mark else Break.WORD)
                if i == len(syllables) - 1
                else Break.NONE
            )
            said = TextSyllable(
                (0, 0), i, word.text, "a1", "a1", level, False, i, len(syllables), phones=phones
            )
            group.append((said, word.edges[done : done + len(phones) + 1]))
            done += len(phones)
        if has_pause:
            yield group
            group = []


def _fitted(examples: _Examples, hidden: int, name: str) -> TwoLayers:
    def joined(is_held_out: bool) -> list[np.ndarray]:
        numbers = [i for i in range(len(examples.targets)) if (i % _HELD_OUT == 0) == is_held_out]
        return [np.concatenate([column[i] for i in numbers]) for column in examples]

    features, targets = joined(False)
    inputs = one_hot(one_hot_places(features), VALUES * features.shape[1])
    layers = TwoLayers(*fitted_layers(inputs, targets, hidden, _STEPS))
    features, targets = joined(True)
    correlation = np.corrcoef(layers.predict(features)[:, 0], targets[:, 0])[0, 1]
    print(f"{name}: r = {correlation:.2f} on {len(targets)} held-out cases")
    return layers


def build_prosody(speakers: Sequence[Sequence[Analysed]]) -> None:
    lengths, pitch = _Examples([], []), _Examples([], [])
    for recordings in speakers:
        voiced = np.concatenate([np.log(one.f0_hz[one.is_voiced]) for one in recordings])
        for recording in recordings:
            heights = (np.log(recording.f0_hz) - np.median(voiced)) / voiced.std()
            groups = list(_breath_groups(recording))
            for number, timed in enumerate(groups):
                group = [syllable for syllable, _ in timed]
                rows = syllable_features(group, number == 0, number == len(groups) - 1)
                spans = ([edges[i] for i in voiced_range(s.phones)] for s, edges in timed)
                frames = (heights.take(range(*span), mode="clip") for span in spans)
                pitch.features.append(rows)
                pitch.targets.append(to_coefficients(np.array(list(map(from_frames, frames)))))
                phones_s = FRAME_S * np.concatenate([np.diff(edges) for _, edges in timed])
                lengths.features.append(phone_features(group, rows))
                lengths.targets.append(np.log(phones_s)[:, None])
    model = EnglishModel(
        _fitted(lengths, 32, "Phone lengths"), _fitted(pitch, 16, "Syllable heights")
    )
    save_archive(MODEL_PATH, "english-model", 1, {}, to_arrays(model, "english"))
