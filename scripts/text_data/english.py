"""The CMU pronouncing dictionary, repacked."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from text_data import sources
from text_data.word_lists import save_word_list
from textproc.english.lexicon import section_label
from textproc.english.phones import Phones


def cmudict_entries() -> Iterator[tuple[str, Phones]]:
    """Each word of plain letters and apostrophes, with its first pronunciation."""
    text = sources.package_file("cmudict", "data/cmudict.dict").read_text("utf-8")
    for word, *phones in (line.partition(" #")[0].split() for line in text.splitlines()):
        if re.fullmatch("[a-z][a-z']+", word):
            yield word, tuple(phones)


def build_english(path: Path) -> None:
    sections = defaultdict(list)
    for word, phones in cmudict_entries():
        sections[section_label(word)].append(" ".join([word, *phones]))
    save_word_list(path, sections)
