"""Each letter, digit and character is spoken, named in a warning, or in markup listed as silent.

Inputs are built from the forms below, which follow the tables of docs/text.md and docs/files.md.
In a form, W stands for words that must be heard, N for such a number and C for a circled one,
T for more forms, S for words that are silent, and L for words that are left out with a warning.
What else stands in ‹ › must be heard too. The rest is markup.
"""

import html
import os
import random
import re
import unicodedata
from collections import Counter

import pytest

from tests.documents.making import write_zip
from textproc.reader import read
from tts_app.documents.readers import open_document

CASES = int(os.environ.get("YIYANG_FUZZ_EXAMPLES", "60"))
WORDS = ["学校", "我们", "天气", "河", "猫", "QK", "ZJ", "한", "山水", "73", "2.5", "比赛"]
SILENT_WORDS = ["鹤", "鹿鸣", "蝶"]
ANYWHERE = r"""
W | W | W。W | W*W*W | N*N*N | N**N | N~~N~~N | W{‹x›N} | W{2s} | ‹行›{hang2} | ‹苹果›（píngguǒ）
W（W） | W[W] | W【W】 | [W‹说›][N] | [W‹说›](W) | W[N]‹路车› | ‹体温›[N]‹度›
W[N]W | W【N】W | ‹答案是›[N]
‹先做›C‹再做›C | W：CW；CW | WCW | ‹点击›[‹编辑›]W | ‹发现›[3]。 | ‹研究›[1,2]‹表明› | ‹风俗›②，W
N‹厘米²› | ‹mc²› | ‹¹⁴C› | \(N^\circ\text{W}\) | \(\frac{N}{N}\) | $N‹和›$N | W😀W | N<N | W&W
"""
LOOKS_LIKE_MARKUP = r"""
<‹script›>W</‹script›> | <!--W--> | <‹rt›>W</‹rt›> | &‹lt›; | ![W](‹a.png›) | [W](‹a.org›) | <‹b›>W
<‹pre›>W</‹pre›> | <‹speak›>W | <‹sup›>N,N</‹sup›> | ‹a›<‹b› W ‹c›>‹d›
"""
TAGS = """
<b>T</b> | <span class="S">T</span> | W<br>W | W<!-- S -->W | W<script>S</script>W | W&amp;W
<a href="https://a.org/S">T</a> | <ruby>‹单›<rt>shàn</rt></ruby>
N<sup>N</sup>‹个› | W<sup>[2]</sup>
<sup>N</sup>/<sub>N</sub> | W<sup>‹商标›</sup> | W<sup>[‹重要›]</sup> | <a href="#a">[W‹通知›]</a>
"""
MARKDOWN = r"""
**T** | *W* | ~~W~~ | `W` | [W](https://a.org/S "S") | W![SS](a.png) | W\*W\*W | W[^1]
W‹坐›[N](https://a.org)‹路› | W<‹Enter›>W | W<‹textarea›>W
"""
MARKDOWN_LINES = """
T | T | # T | > T | - T | - [x] T | N. T | N. | [^1]: T | [W]: W | [a]: https://a.org/S "S"
[a]: https://a.org W | ```⏎L⏎``` | ~~~ ‹比赛› | ␣␣␣␣T | ¦W¦W¦⏎¦-¦-¦⏎¦W¦W¦W¦ | ---⏎‹注意›: W⏎W⏎---
>>>>>>>>>>>>>>>>>>>>>>>>> T⏎⏎W | - - - - - - - - - - - - T⏎⏎W
"""
HTML_LINES = """
<p>T</p> | <h1>T</h1> | <ul><li>T<li>T</ul> | <table><tr><td>T<td>T</table> | <pre>T</pre>
<nav>S</nav> | <button>S</button> | <p hidden>L</p> | <aside class="footnote">L</aside>
<p>‹a›<‹b›，‹则c›>‹d›</p> | <p>W<sup><a href="#a">W‹词›</a></sup></p>
<p><math><mfrac><mn>N</mn><mn>N</mn></mfrac></math></p>
"""
SSML = """
<s>T</s> | <emphasis>T</emphasis> | <sub alias="别名">S</sub> | <desc>S</desc>
<!-- S --> | <x>T</x>
<phoneme ph="shan4">‹单›</phoneme> | <say-as interpret-as="digits">WN</say-as> | W<break/>W
<say-as interpret-as="characters">W</say-as> | <audio src="S">T</audio> | <![CDATA[W<W]]>
"""
SUBTITLE = r"<i>T</i> | <font color=red>T</font> | {\an8}T | ‹若a›<‹b› W ‹c›>‹d›"
RUN = "<r><t>{}</t></r>"
WORD_RUNS = """
<r><rPr><vanish/></rPr><t>L</t></r> | <del><r><t>S</t></r></del> | <ins>T</ins>
<hyperlink>T</hyperlink>
<r><t>W</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>[‹重要›]</t></r>
"""


def forms(table, escape=lambda form: form):
    rows = (form for line in table.strip().split("\n") for form in line.split(" | "))
    return [escape(form.translate(str.maketrans("⏎␣¦", "\n |"))) for form in rows]


AS_TEXT = forms(ANYWHERE + LOOKS_LIKE_MARKUP.lstrip(), html.escape)
# For each kind: the forms of its lines, and the forms inside them.
GRAMMARS = {
    "typed": (["T"], forms(ANYWHERE)),
    "pasted": (forms(MARKDOWN_LINES), forms(ANYWHERE) + forms(TAGS) + forms(MARKDOWN)),
    "ssml": (["T"], forms(SSML) + forms("W | N | W[N]W | WCW | W*W")),
    ".md": (forms(MARKDOWN_LINES), forms(ANYWHERE) + forms(TAGS) + forms(MARKDOWN)),
    ".html": (forms(HTML_LINES), AS_TEXT + forms(TAGS)),
    ".srt": (["1\n00:00:01,000 --> 00:00:02,000\n‹说›T"], AS_TEXT + forms(SUBTITLE)),
    ".docx": (["<p>T</p>"], [RUN.format(form) for form in AS_TEXT] + forms(WORD_RUNS)),
}


class Sample:
    def __init__(self, kind, seed):
        self._random, self._comma = random.Random(seed), "，"
        lines, self._forms = GRAMMARS[kind]
        if kind == ".docx":
            self._comma = RUN.format("，")
        self.to_hear, self.needs_warning = "", False
        chosen = self._random.choices(lines, k=1 if kind == ".srt" else 3)
        self.source = "\n\n".join(self._filled(line, 0) for line in chosen) + "\n"

    def _filled(self, form, depth):
        def fill(hole):
            if hole[0] == "CDATA":
                return hole[0]
            if hole[0] == "T" and depth < 2:
                inner = self._random.choices(self._forms, k=2 - depth)
                return self._comma.join(self._filled(form, depth + 1) for form in inner)
            if hole[0] in "SL":
                self.needs_warning |= hole[0] == "L"
                return self._random.choice(SILENT_WORDS)
            choices = {"N": ["4", "15", "38", "206"], "C": "①②③⑦"}.get(hole[0], WORDS)
            words = hole[1] or self._random.choice(choices)
            self.to_hear += words
            return words if hole[0] != "T" else self._comma.replace("，", words)

        return re.sub("‹(.*?)›|CDATA|[WNCTSL]", fill, form)


def heard_and_warned(kind, source, folder):
    text, options, warnings = source, {}, []
    if kind == "ssml":
        text = f"<speak>{source}</speak>"
    elif kind.startswith("."):
        path = folder / f"a{kind}"
        if kind == ".docx":
            write_zip(path, {"word/document.xml": f"<document><body>{source}</body></document>"})
        else:
            path.write_text(source, "utf-8")
        project = open_document(path, warn=warnings.append)
        text, options = project.text, {"is_parsed": project.is_parsed}
    heard = ""
    for sentence in read(text, **options):
        covered = "".join(text[slice(*span)] for span in {s.span for s in sentence.syllables})
        # A formula's phrase covers all that is in it, so a character must also be written out.
        heard += "".join(c for c in covered if not "一" <= c <= "鿿" or c in sentence.spoken)
        warnings += [*sentence.notes, *(unspoken.text for unspoken in sentence.unspoken)]
    return heard, " ".join(map(str, warnings))


def letters(text):
    return Counter(filter(str.isalnum, unicodedata.normalize("NFKC", text)))


@pytest.mark.parametrize("kind", GRAMMARS)
def test_nothing_is_dropped_in_silence(kind, tmp_path):
    for seed in range(CASES):
        sample = Sample(kind, seed)
        heard, warned = heard_and_warned(kind, sample.source, tmp_path)
        missing = letters(sample.to_hear) - letters(heard)
        assert set(missing) <= set(letters(warned)), sample.source
        assert warned or not sample.needs_warning, sample.source
        assert set(heard).isdisjoint("".join(SILENT_WORDS)), sample.source
