"""The dictionary readings of characters and words."""

from textproc.pinyin import is_pinyin


def readings_of(hanzi: str) -> tuple[str, ...]:
    """A character's possible readings, commonest first."""
    from pypinyin import Style, pinyin

    found = pinyin(hanzi, Style.TONE3, heteronym=True, neutral_tone_with_five=True)
    return tuple(filter(is_pinyin, found[0])) if found else ()


def read_characters(text: str) -> list[str]:
    from pypinyin import Style, lazy_pinyin

    found = lazy_pinyin(text, Style.TONE3, errors=list, neutral_tone_with_five=True)
    citation = {"一": "yi1", "不": "bu4", "嗯": "en4"}
    return [citation.get(hanzi, reading) for hanzi, reading in zip(text, found, strict=True)]
