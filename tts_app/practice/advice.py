"""One line of advice for a verdict. The window translates each of `ALL_ADVICE`."""

from textproc.pinyin import tone_marked
from textproc.sentence import TextSyllable

_RIGHT = "Well said."
_UNCLEAR = "No clear tone was heard. Say it aloud, a little longer."
_MISSING = "This syllable was not heard. Say every one of them."
OTHER_SYLLABLE = "It sounded like {syllable}. Listen to the model, and try again."
_NEUTRAL_ALONE = "A neutral tone shows only after another syllable. Say the two together."
_ENGLISH = "This is English, which has no tones to check."
_THIRD_SANDHI = "Before another third tone, a third tone rises like a second."
_OTHER_SANDHI = "This word changes its tone before the next one. Follow the pinyin shown."
_HALF_THIRD = "Keep it low, and do not rise before the next syllable."
_BY_TONE = {
    1: "Start high, and hold the pitch level.",
    2: "Start in the middle of your voice and rise, as in a question.",
    3: "Go down to the bottom of your voice, and stay there a moment.",
    4: "Start at the top of your voice and fall quickly.",
    5: "Say it short and light, with no tone of its own.",
}
_BY_MISTAKE = {  # (wanted, heard)
    (1, 2): "It rose. Start high at once, and hold the pitch level.",
    (1, 4): "It fell. Hold the pitch high to the very end.",
    (2, 1): "It stayed level. Start lower, so that there is room to rise.",
    (2, 3): "It stayed low too long. Start rising sooner, and end high.",
    (3, 2): "It rose too soon. Go lower first, and stay there a moment.",
    (3, 4): "It started too high. Start low, and sink gently.",
    (4, 1): "It stayed level. Let the pitch drop all the way.",
    (4, 3): "It started too low. Start at the top of your voice and fall.",
}
ALL_ADVICE = (
    *(_RIGHT, _UNCLEAR, _NEUTRAL_ALONE, _ENGLISH, _THIRD_SANDHI, _OTHER_SANDHI, _HALF_THIRD),
    *(_MISSING, OTHER_SYLLABLE),
    *_BY_TONE.values(),
    *_BY_MISTAKE.values(),
)


def advice_for(
    syllable: TextSyllable, heard: int | None, is_right: bool | None, other: str, *, is_said: bool
) -> str:
    """`other` is the syllable that it sounded like, if that is not its own."""
    if syllable.phones:
        return _ENGLISH
    if not is_said:
        return _MISSING
    if other:
        return OTHER_SYLLABLE.format(syllable=spelling_of(other, heard))
    if heard is None:
        return _NEUTRAL_ALONE if syllable.tone == 5 else _UNCLEAR
    if is_right:
        return _RIGHT
    if heard == int(syllable.lexical[-1]) and syllable.tone != 5:
        return _THIRD_SANDHI if heard == 3 else _OTHER_SANDHI
    if (syllable.tone, heard) == (3, 2) and not syllable.ends_clause:
        return _HALF_THIRD
    return _BY_MISTAKE.get((syllable.tone, heard), _BY_TONE[syllable.tone])


def spelling_of(base: str, tone: int | None) -> str:
    return tone_marked(f"{base}{tone or 5}")
