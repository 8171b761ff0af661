"""How loud each syllable is."""

from collections.abc import Sequence

from textproc.sentence import Sentence

# The models also predict that /a/ is louder than /i/, which the voice's recordings already are.
_PREDICTED_SHARE = 0.5
_MAX_PREDICTED_DB = 4.0
_NEUTRAL_DB = -2.0
_EMPHASIS_DB = 2.0  # for each step of emphasis
_EXCLAMATION_DB = 1.5


def levels_db(sentence: Sentence, predicted_db: Sequence[float], volume_db: float) -> list[float]:
    overall_db = volume_db + _EXCLAMATION_DB * (sentence.mood == "exclamation")
    return [
        overall_db
        # The English guide already makes weak syllables softer.
        + min(max(_PREDICTED_SHARE * level_db, -_MAX_PREDICTED_DB), _MAX_PREDICTED_DB)
        * (not syllable.phones)
        + _NEUTRAL_DB * (syllable.tone == 5 and not syllable.phones)
        + _EMPHASIS_DB * syllable.manner.emphasis
        + syllable.manner.volume_db
        for syllable, level_db in zip(sentence.syllables, predicted_db, strict=True)
    ]
