"""The tones that count as right, where speakers have a choice."""

from collections.abc import Sequence

from textproc.sentence import Break, TextSyllable

# Typed pinyin does not show whether these are 一 and 不, whose changed tones it seldom marks.
_CHANGING = {"yi1": {1: 4, 2: 4, 3: 4, 4: 2, 5: 2}, "bu4": {4: 2}}


def right_tones(syllables: Sequence[TextSyllable], has_pause: Sequence[bool]) -> list[set[int]]:
    """The right tones for each syllable. `has_pause` says whether the speaker paused after it."""
    thirds = [syllable.lexical.endswith("3") for syllable in syllables]
    choices = []
    for number, syllable in enumerate(syllables):
        tones = {syllable.tone}
        if syllable.tone != 5 and has_pause[number]:  # sandhi does not cross a pause
            tones.add(int(syllable.lexical[-1]))
        if number + 1 < len(syllables) and not syllable.ends_clause:
            # The grouping decides, in 我很好 and between phrases, and it is the speaker's.
            is_in_run = thirds[number + 2 : number + 3] == [True] and (
                syllable.word_position == syllable.word_length - 1
            )
            is_loose = is_in_run or syllable.break_level >= Break.PHRASE
            if thirds[number] and thirds[number + 1] and is_loose and syllable.tone != 5:
                tones |= {2, 3}
            if syllable.hanzi[:1].lower() in ("y", "b"):
                following = int(syllables[number + 1].lexical[-1])
                tones.add(_CHANGING.get(syllable.lexical, {}).get(following, syllable.tone))
        choices.append(tones)
    return choices
