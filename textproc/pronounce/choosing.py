"""Each character's reading: the user's, else a rule's, the lexicon's or the network's."""

from collections.abc import Sequence

from textproc.lexicon import ERHUA, character, look_up, surnames, takes_erhua, traditional_readings
from textproc.pronounce.context_rules import reading_in_context
from textproc.pronounce.network import polyphone_network
from textproc.segmenter import Word, inner_lengths
from textproc.tokens import Token

# The network learnt from text chosen to be rich in rare readings, so it must be this sure,
# in log odds, to overrule a character's usual one.
_USUAL_READING_LEAD = 1.0
_BEFORE_SURNAME = ("姓", "老", "小")
_WITHOUT_ERHUA = ("w", "x", "r", "p", "c", "cc", "u", "vh", "vs", "m", "nr")


def choose_readings(tokens: Sequence[Token], words: Sequence[Word]) -> list[tuple[str, ...]]:
    """The syllables of each token: none if it is silent, and `ERHUA` for a suffixed 儿."""
    readings = [token.readings for token in tokens]
    doubtful = []
    for index, word in enumerate(words):
        if word.tag in ("w", "x"):
            continue
        settled = _word_readings(words, index)
        for place, reading in enumerate(settled, word.start):
            token = tokens[place]
            choices = character(token.symbol).readings
            if token.readings or not choices:
                continue
            if token.text != token.symbol and len(word.text) == 1:
                reading = traditional_readings().get(token.text, reading)
            readings[place] = (reading or choices[0],)
            if not reading and len(choices) > 1:
                doubtful.append(place)
    if doubtful:
        for place, reading in _network_readings(tokens, doubtful):
            readings[place] = (reading,)
    return readings


def _word_readings(words: Sequence[Word], index: int) -> Sequence[str]:
    """One for each character, with "" for one that is still open."""
    word = words[index]
    if surname := _surname_readings(words, index):
        return [*surname, *[""] * (len(word.text) - len(surname))]
    if word.text == "儿" and index:
        host = words[index - 1]
        if host.tag not in _WITHOUT_ERHUA and takes_erhua(host.text[-1]):
            return [ERHUA]
    return reading_in_context(words, index) or word.readings or _from_parts(word.text, word.tag)


def _surname_readings(words: Sequence[Word], index: int) -> tuple[str, ...]:
    word = words[index]
    if word.tag == "nr" and not word.readings:
        return surnames().get(word.text[:2]) or surnames().get(word.text[0], ())
    if not (readings := surnames().get(word.text, ())):
        return ()
    has_title = index + 1 < len(words) and (
        words[index + 1].tag == "nt" or words[index + 1].text in ("某", "氏", "姓")
    )
    return readings if has_title or (index and words[index - 1].text in _BEFORE_SURNAME) else ()


def _from_parts(text: str, tag: str) -> list[str]:
    """Readings for a word that no dictionary spells, from its parts and its suffix."""
    if len(text) == 1:
        return [""]
    readings: list[str] = []
    for length in inner_lengths(text, tag):
        entry = look_up(text[len(readings) : len(readings) + length])
        readings += (entry and entry.readings) or [""] * length
    if tag == "m":
        return [character(hanzi).readings[0] if character(hanzi).readings else "" for hanzi in text]
    if tag not in ("nr", "nz", "ns"):
        if "儿" in text[1:] and not readings[place := text.index("儿", 1)]:
            readings[place] = ERHUA
        if text[-1] == "子" and tag == "n" and not readings[-1]:
            readings[-1] = "zi5"
    return readings


def _network_readings(tokens: Sequence[Token], doubtful: list[int]) -> list[tuple[int, str]]:
    network = polyphone_network()
    text = "".join(
        [token.symbol if token.symbol.isalpha() else token.text[:1] or " " for token in tokens]
    )
    places = [place for place in doubtful if text[place] in network.choices]
    chosen = []
    for place, scores in zip(places, network.log_odds(text, places) if places else (), strict=True):
        usual = character(text[place]).readings[0]
        # If the network lacks the usual reading, it has nothing to weigh the others against.
        if usual in scores:
            best = max(scores, key=scores.__getitem__)
            chosen.append(
                (place, best if scores[best] > scores[usual] + _USUAL_READING_LEAD else usual)
            )
    return chosen
