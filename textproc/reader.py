"""Text to sentences of syllables: the order of the front end's steps."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from textproc.characters import is_silent
from textproc.context.network import context_of
from textproc.dictionary.user_words import UserDictionary
from textproc.directions import Direction, directed
from textproc.markup.detection import is_ssml
from textproc.markup.draft import Draft
from textproc.markup.plain import plain_drafts
from textproc.mood import mood_of
from textproc.normalise.normaliser import normalised
from textproc.phrasing.breaks import is_word_list, predict_phrasing, syllable_breaks
from textproc.pronounce.reading_choice import choose_readings
from textproc.pronounce.sandhi import spoken_tones
from textproc.pronounce.spoken_words import SpokenWord, is_breath_mark, spoken_words
from textproc.pronounce.taiwan import in_taiwan
from textproc.pronounce.traditional import with_simplified_twins
from textproc.roles import with_roles
from textproc.sentence import (
    Break,
    Display,
    Override,
    Sentence,
    Span,
    SyllableKey,
    TextSyllable,
    Unspoken,
    VocabularyEntry,
)
from textproc.tokens import Token, is_hanzi, symbols_of, with_disjoint_spans
from textproc.user_rules.rule import TextRule
from textproc.verse import metre, neighbouring_lines
from textproc.words.segmenter import Word, segment

ACCENTS = ("mainland", "taiwan")
ENGLISH_CHOICES = ("native", "mandarin")
_TABLE_START_CHARACTERS = 2000


def read(
    text: str,
    *,
    start: int = 0,
    is_parsed: bool = False,
    dictionary: UserDictionary | None = None,
    overrides: Mapping[SyllableKey, Override] | None = None,
    predict_breaks: bool = True,
    word_by_word: bool = False,
    accent: str = "mainland",
    english: str = "native",
    words: bool | None = False,
    roles: Collection[str] = (),
    directions: Sequence[Sequence[Direction]] = (),
    rules: Sequence[TextRule] = (),
    chapters: Sequence[Span] = (),
) -> Iterator[Sentence]:
    """The sentences of plain text or SSML, lazily, from the one that holds index `start`.

    `is_parsed` tells that a document's reader has taken out all HTML and Markdown already.
    Without `predict_breaks`, only punctuation and markup make phrases and breath groups.
    `word_by_word` makes each prosodic word a breath group.
    With `english="mandarin"`, English is said in Mandarin syllables and has no phones.
    `words` is as in `is_list`.
    Each row of `directions` is laid over those before it, and over the `rules`.
    No match of a rule reaches beyond one of the `chapters`.
    """
    drafts = _drafts(text, start, is_parsed, words, roles)
    if rules:
        from textproc.user_rules.matching import with_rules

        drafts = with_rules(drafts, text, rules, chapters)
    for row in filter(None, directions):
        drafts = directed(drafts, row)
    for draft in drafts:
        if draft.span[1] > start:  # a sentence may have been cut between two speakers
            yield _sentence(
                draft,
                neighbouring_lines(text, draft.span),
                dictionary,
                overrides or {},
                predict_breaks,
                word_by_word,
                accent,
                english,
            )


def is_list(text: str, words: bool | None) -> bool:
    """Whether the text is read as a word list. If `words` does not say, only a table is."""
    if words is None and "\t" in text[:_TABLE_START_CHARACTERS]:
        from textproc.vocabulary.lists import is_word_table

        return not is_ssml(text) and is_word_table(text)
    return bool(words) and not is_ssml(text)


def shown_text(text: str, *, is_parsed: bool = False) -> str:
    """What `Sentence.shown` gives for a whole short text, without the work of pronouncing it."""
    displays = (
        _without_breath_marks(draft.display, normalised(draft.tokens))
        if "*" in symbols_of(draft.tokens)
        else draft.display
        for draft in _drafts(text, 0, is_parsed, False)
    )
    return Display(0, "".join(display.text for display in displays)).between(0, len(text))


def _drafts(
    text: str, start: int, is_parsed: bool, words: bool | None, roles: Collection[str] = ()
) -> Iterator[Draft]:
    if is_ssml(text) and not is_parsed:
        # Imported late, as it brings all the number rules, which a first 你好 does not need.
        from textproc.markup.ssml.sentences import ssml_drafts

        return ssml_drafts(text, start)
    if is_list(text, words):
        from textproc.vocabulary.drafts import list_drafts

        drafts = list_drafts(text, start, is_parsed)
    else:
        drafts = plain_drafts(text, start, is_parsed)
    return with_roles(drafts, text, roles) if roles else drafts


def _without_breath_marks(display: Display, tokens: Sequence[Token]) -> Display:
    """`tokens` are normalised, so the star of 3*4 is no longer among them."""
    return display.replacing(
        (token.span, "")
        for place, token in enumerate(tokens)
        # A star in an alias or a formula has the span of other characters, which stay.
        if token.symbol == "*"
        and is_breath_mark(tokens, place)
        and display.between(*token.span) == token.text
    )


def _sentence(
    draft: Draft,
    neighbours: Sequence[str],
    dictionary: UserDictionary | None,
    overrides: Mapping[SyllableKey, Override],
    predict_breaks: bool,
    word_by_word: bool,
    accent: str,
    english: str,
) -> Sentence:
    tokens, segments = _words(draft.tokens, dictionary, english)
    context = context_of(symbols_of(tokens), segments)
    readings, doubtful = choose_readings(tokens, segments, context)
    if accent == "taiwan":
        readings = in_taiwan(readings, tokens, segments)
    words, lead = spoken_words(tokens, segments, readings, overrides)
    kept, lost = [], []
    for token, said in zip(tokens, readings, strict=True):
        if said or token.pause or is_silent(token.symbol):
            kept.append(_spoken(token))
        else:
            lost.append(token)
    spoken = "".join(kept)
    levels, looseness = predict_phrasing(words, context.breaks, metre(tokens, segments, neighbours))
    if is_listed := is_word_list(words):
        levels = [Break.NONE] * len(levels)
    is_apart = word_by_word or is_listed
    breaks = syllable_breaks(words, levels, predict=predict_breaks, word_by_word=is_apart)
    syllables = tuple(_syllables(words, breaks, looseness))
    if overrides:
        syllables = tuple(_overridden(each, overrides.get(each.key)) for each in syllables)
    last_clause = max((i for i, s in enumerate(syllables[:-1], 1) if s.ends_clause), default=0)
    symbols = "".join([sound.token.symbol for word in words for sound in word.sounds])
    mood, asking = mood_of(spoken, symbols, last_clause)
    if mood == "question" and syllables and syllables[-1].phones:
        from textproc.english.questions import english_question

        mood, asking = english_question(syllables)
    return Sentence(
        draft.span,
        spoken,
        syllables,
        mood,
        _unspoken(lost),
        (lead.seconds or 0.0) if lead else 0.0,
        asking,
        draft.opens_paragraph,
        draft.sequel,
        is_apart,
        speaker=draft.speaker,
        notes=draft.notes,
        doubtful=frozenset(tokens[place].span[0] for place in doubtful),
        display=_without_breath_marks(draft.display, tokens),
        entry=draft.entry and _filled(draft.entry, syllables),
    )


def _filled(entry: VocabularyEntry, syllables: Sequence[TextSyllable]) -> VocabularyEntry:
    """With the readings that are said, and their sense in the dictionary if no meaning is given."""
    from textproc.vocabulary.meanings import meaning_of

    readings = tuple(syllable.lexical for syllable in syllables if not syllable.phones)
    return entry._replace(
        readings=readings, meaning=entry.meaning or meaning_of(entry.word, readings)
    )


def _words(
    tokens: list[Token], own: UserDictionary | None, english: str
) -> tuple[list[Token], list[Word]]:
    if not (own and own.entries):
        tokens = with_simplified_twins(with_disjoint_spans(normalised(tokens, english)))
        return tokens, segment(tokens)
    tokens = with_simplified_twins(
        with_disjoint_spans(normalised(own.with_foreign_words(tokens), english))
    )
    words = segment(tokens, own.words_in(tokens))
    return own.with_readings(tokens, words), words


def _syllables(
    words: Sequence[SpokenWord], breaks: Sequence[Break], looseness: Sequence[float]
) -> Iterator[TextSyllable]:
    said = zip(spoken_tones(words, breaks, looseness), breaks, strict=True)
    for word in words:
        length = len(word.sounds)
        for position, (sound, (pinyin, level)) in enumerate(zip(word.sounds, said, strict=False)):
            pause = word.pause if position == length - 1 else None
            is_comma = pause is not None and pause.ends_clause and level == Break.BREATH
            token = sound.token
            yield TextSyllable(
                token.span,
                sound.part,
                token.text,
                sound.lexical,
                pinyin,
                level,
                is_comma or level == Break.SENTENCE,
                position,
                length,
                token.manner,
                pause.seconds if pause and sound.break_level is None else None,
                sound.phones,
            )


def _overridden(syllable: TextSyllable, override: Override | None) -> TextSyllable:
    """With the user's emphasis and pause. Readings and breaks are in place already."""
    if override and override.emphasis is not None:
        syllable = replace(syllable, manner=replace(syllable.manner, emphasis=override.emphasis))
    if override and override.pause_s is not None:
        syllable = replace(syllable, pause_s=override.pause_s)
    return syllable


def _spoken(token: Token) -> str:
    if token.symbol == "*":
        return ""
    if is_hanzi(token.symbol):
        return token.symbol + "儿" * (len(token.text) - 1)
    return token.text


def _unspoken(lost: Sequence[Token]) -> tuple[Unspoken, ...]:
    """Neighbouring characters are reported together, as the word that they probably are."""
    runs: list[Unspoken] = []
    for token in lost:
        if runs and token.span[0] <= runs[-1].span[1]:
            runs[-1] = Unspoken((runs[-1].span[0], token.span[1]), runs[-1].text + token.text)
        else:
            runs.append(Unspoken(token.span, token.text))
    return tuple(runs)
