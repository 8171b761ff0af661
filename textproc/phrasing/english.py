"""Breaks and English: no phrase ends inside a run of its words, but a long one breathes."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from textproc.pronounce.spoken_words import SpokenWord, is_english
from textproc.tokens import Origin

# How readily a long clause breathes before each word.
_BREATHS = {
    word: chance
    for chance, words in {
        0.9: "but because although though while unless whereas so",
        0.7: "and or if when where which who until since before after",
        0.5: "that with without for from about through during between into by than",
        0.4: "in on at as to over under",
    }.items()
    for word in words.split()
}
_BREATHLESS_SYLLABLES = 32  # a run that is longer may breathe before any word


def _is_number(word: SpokenWord) -> bool:
    return word.tag == "m" and word.sounds[0].token.origin is Origin.NUMBER


def english_runs(stretch: Sequence[SpokenWord]) -> Iterator[Sequence[SpokenWord]]:
    """Each Chinese word alone, and each run of English with the numbers of its names."""
    start = 0
    while start < len(stretch):
        end = start + 1
        for i in range(end, len(stretch)) if is_english(stretch[start]) else ():
            if is_english(stretch[i]):
                end = i + 1
            elif not _is_number(stretch[i]):
                break
            elif _ends_name(stretch[end - 1], stretch[i], stretch[i + 1 : i + 2]):
                end = i + 1
        yield stretch[start:end]
        start = end


def _ends_name(before: SpokenWord, number: SpokenWord, after: Sequence[SpokenWord]) -> bool:
    """Whether the number is like that of Windows 11. A4 is one word, and App 3个 counts."""
    is_spaced = before.sounds[-1].token.span[1] < number.sounds[0].token.span[0]
    return is_spaced and not any(word.tag in ("m", "q", "mq") for word in after)


def breath_chances(run: Sequence[SpokenWord]) -> dict[int, float]:
    """How readily the run breathes, by the number of syllables before each place where it may."""
    ends = list(accumulate(len(word.sounds) for word in run))
    chances = {}
    for end, word, following in zip(ends, run, run[1:], strict=False):
        chance = _BREATHS.get(following.sounds[0].token.text, 0.0)
        if word.sounds[0].token.text in _BREATHS or word.pause:
            chance = 0.0  # inside "so that", "and in" or "up-to-date"
        if chance or ends[-1] > _BREATHLESS_SYLLABLES:
            chances[end] = chance
    return chances
