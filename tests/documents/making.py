"""Small documents, and what comes of opening them."""

import zipfile
from typing import NamedTuple

from hypothesis import strategies as st

import tts_app
from tts_app.documents.readers import open_document
from tts_app.project.chapters import chapter_spans

HUGE_REFERENCE = "&#" + "9" * 5000


class Opened(NamedTuple):
    project: tts_app.Project
    warnings: str

    @property
    def text(self):
        return self.project.text

    @property
    def spoken(self):
        return tts_app.plan(self.project).spoken

    @property
    def readings(self):
        return " ".join(syllable.lexical for syllable in tts_app.plan(self.project).syllables)

    @property
    def chapters(self):
        return chapters(self.project)


def opened(path, content=None):
    if content is not None:
        path.write_text(content, "utf-8")
    warnings = []
    return Opened(open_document(path, warn=warnings.append), "\n".join(map(str, warnings)))


def write_zip(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in members.items():
            if content is not None:
                zipped.writestr(name, content)
    return path


def chapters(project):
    return [project.text[start:end].split() for start, end in chapter_spans(project)]


def scraps(*pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=3), max_size=30).map("".join)
