"""Text to sentences of syllables."""

import logging
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from textproc.dictionary import UserDictionary
from textproc.numerals import cardinal
from textproc.pinyin import is_pinyin
from textproc.readings import read_characters
from textproc.sentence import Break, Mood, Override, Sentence, Syllable, SyllableKey, Unspoken

_SENTENCE = re.compile(r"[^。！？!?\n]{1,100}[。！？!?\n”’」]*|[。！？!?\n]+")


def read(
    text: str,
    *,
    start: int = 0,
    dictionary: UserDictionary | None = None,
    overrides: Mapping[SyllableKey, Override] | None = None,
    predict_breaks: bool = True,
) -> Iterator[Sentence]:
    for match in _SENTENCE.finditer(text):
        if match.end() > start:
            yield _sentence(match[0], match.start(), overrides or {})


@cache
def _tokenizer() -> Any:
    import jieba

    jieba.setLogLevel(logging.ERROR)
    tokenizer = jieba.Tokenizer()
    tokenizer.FREQ, tokenizer.total = tokenizer.gen_pfdict(tokenizer.get_dict_file())
    tokenizer.initialized = True
    return tokenizer


def _sentence(text: str, offset: int, overrides: Mapping[SyllableKey, Override]) -> Sentence:
    spoken, origins = "", []
    for match in re.finditer(r"([0-9]+)|.", text, re.DOTALL):
        words = cardinal(match[0]) if match[1] else match[0]
        spoken += words
        origins += [((offset + match.start(), offset + match.end()), n) for n in range(len(words))]
    readings = read_characters(spoken)
    syllables: list[Syllable] = []
    unspoken, i = [], 0
    for word in _tokenizer().cut(spoken):
        for position, hanzi in enumerate(word):
            span, part = origins[i]
            reading = overrides.get((span[0], part), Override()).lexical or readings[i]
            i += 1
            if is_pinyin(reading):
                level = Break.WORD if position == len(word) - 1 else Break.NONE
                syllables.append(
                    Syllable(span, part, hanzi, reading, reading, level, False, position, len(word))
                )
            elif hanzi.isalnum():
                unspoken.append(Unspoken(span, hanzi))
            elif syllables and hanzi in "*＊，,、；;：:":
                ends_clause = hanzi not in "*＊"
                syllables[-1] = replace(
                    syllables[-1], break_level=Break.BREATH, ends_clause=ends_clause
                )
    if syllables:
        syllables[-1] = replace(syllables[-1], break_level=Break.SENTENCE, ends_clause=True)
    for i, (this, following) in enumerate(zip(syllables, syllables[1:], strict=False)):
        if this.break_level < Break.BREATH:
            syllables[i] = replace(this, pinyin=_sandhi(this, following))
    mood: Mood = "question" if re.search("[？?]", text) else "statement"
    span = offset, offset + len(text)
    return Sentence(span, re.sub("[*＊]", "", spoken), tuple(syllables), mood, tuple(unspoken))


def _sandhi(this: Syllable, following: Syllable) -> str:
    if this.tone == 3 == following.tone or (this.hanzi in "一不" and following.tone == 4):
        return this.lexical[:-1] + "2"
    return "yi4" if this.hanzi == "一" and this.word_position == 0 else this.lexical
