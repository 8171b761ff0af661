"""A handout as one HTML file: readings over the text, and a button that plays each line."""

import base64
import io
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import chain, groupby

from synthesis.voice import SAMPLE_RATE_HZ
from textproc.tokens import HANZI
from tts_app.exporters.sound.codecs import write_audio
from tts_app.speech.annotation import TONE_COLOURS, Ruby, reading_line
from tts_app.speech.engine import Engine
from tts_app.speech.lessons.handouts import HandoutLine, Labels
from tts_app.speech.stream import samples_of
from tts_app.speech.timeline import Placed

_OPENING = """<!DOCTYPE html>
<html lang="zh"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ font: 26px/2.3 sans-serif; color: #1c1f23; background: #fff; max-width: 32em;
       margin: 1em auto; padding: 0 1em }}
p {{ margin: .5em 0 .5em 1.7em; break-inside: avoid }}
h1 {{ font-size: 1.3em; margin: 0 0 0 1.3em }}
h2 {{ font-size: .9em; margin: 1em 0 0; break-after: avoid }}
ruby {{ margin: 0 .14em }}
rt {{ font-size: .5em }}
button {{ font-size: .6em; width: 2.1em; height: 2.1em; margin: 0 .7em 0 -2.8em; border: 0;
         border-radius: 50%; color: #fff; background: #1565c0; cursor: pointer }}
table {{ width: 100%; border-collapse: collapse; line-height: 1.4 }}
tr {{ break-inside: avoid; border-bottom: 1px solid #c9ced6 }}
td {{ padding: .35em .4em; font-size: .7em }}
td:first-child {{ width: 3.6em; white-space: nowrap; color: #5b626b }}
td button {{ margin: 0 .5em 0 0; font-size: .8em }}
td.word {{ font-size: 1.1em }}
small {{ display: block; font-size: 1em; color: #5b626b }}
.box {{ display: inline-block; width: 2.6em; height: 2.6em; margin-right: .2em;
       vertical-align: middle; border: 1px solid #5b626b }}
.sheet {{ break-before: page }}
summary {{ font-size: .9em; font-weight: bold; margin-top: 1em; cursor: pointer }}
@page {{ @bottom-center {{ content: counter(page) }} }}
@media print {{ button {{ display: none }} p, h1 {{ margin-left: 0 }} }}
</style></head>
<body>
"""
_TAGS = {"title": "h1", "heading": "h2", "text": "p"}
_CLOSING = """<script>
let playing;
for (const button of document.querySelectorAll("button")) button.onclick = () => {
  if (playing) playing.pause();
  playing = document.getElementById(button.value);
  playing.currentTime = 0;
  playing.play();
};
onbeforeprint = () => document.querySelectorAll("details").forEach(key => key.open = true);
</script></body></html>
"""


def line_as_mp3(engine: Engine, line: Iterable[Placed]) -> bytes:
    file = io.BytesIO()
    write_audio(file, ".mp3", samples_of(engine.stream(line)), SAMPLE_RATE_HZ)
    return file.getvalue()


def coloured(text: str, tone: int) -> str:
    """As HTML."""
    return (
        f'<span style="color:{TONE_COLOURS[tone - 1]}">{escape(text)}</span>'
        if tone
        else escape(text)
    )


def html_handout(engine: Engine, lines: Iterator[HandoutLine], labels: Labels) -> Iterator[str]:
    first = next(lines, None)
    yield _OPENING.format(title=escape(first.text[:80]) if first else "")
    entries: list[tuple[int, HandoutLine]] = []
    numbered = enumerate(chain([first] if first else [], lines))
    for kind, run in groupby(numbered, lambda pair: pair[1].kind):
        yield "<table>\n" * (kind == "entry")
        for place, line in run:
            player = _button(place, line.text) + _audio(place, engine, line) if line.said else ""
            if line.entry:
                entries.append((place, line._replace(said=[])))
                yield _row(f"{player}{len(entries)}", line, with_meaning=True)
            else:
                tag = _TAGS[kind]
                yield f"<{tag}>{player}{''.join(map(_ruby, line.pieces))}</{tag}>\n"
        yield "</table>\n" * (kind == "entry")
    if entries:
        yield from _dictation(entries, labels)
    yield _CLOSING


def _dictation(entries: Sequence[tuple[int, HandoutLine]], labels: Labels) -> Iterator[str]:
    """Boxes to write each word in, and the key, which is folded away on a screen."""
    yield f'<h2 class="sheet">{labels.dictation}</h2><small>{labels.name}:</small><table>\n'
    for number, (place, line) in enumerate(entries, 1):
        boxes = '<span class="box"></span>' * len(HANZI.findall(line.text))
        yield f"<tr><td>{_button(place, str(number))}{number}</td><td>{boxes}</td></tr>\n"
    yield f'</table><details class="sheet"><summary>{labels.key}</summary><table>\n'
    for number, (_, line) in enumerate(entries, 1):
        yield _row(str(number), line, with_meaning=False)
    yield "</table></details>\n"


def _row(opening: str, line: HandoutLine, *, with_meaning: bool) -> str:
    word = "".join(_painted(piece, "text") for piece in line.pieces)
    reading = " ".join(_painted(piece, "reading") for piece in reading_line(line.pieces))
    cells = f'<td>{opening}</td><td class="word">{word}</td><td>{reading}</td>'
    if with_meaning and (entry := line.entry):
        kind = f"<i>{escape(entry.part_of_speech)}</i> " * bool(entry.part_of_speech)
        example = f"<small>{escape(entry.example)}</small>" * bool(entry.example)
        cells += f"<td>{kind}{escape(entry.meaning)}{example}</td>"
    return f"<tr>{cells}</tr>\n"


def _button(place: int, name: str) -> str:
    return f'<button value="s{place}" aria-label="▶ {escape(name[:40])}">▶&#xfe0e;</button>'


def _audio(place: int, engine: Engine, line: HandoutLine) -> str:
    sound = base64.b64encode(line_as_mp3(engine, line.said)).decode()
    return f'<audio id="s{place}" preload="none" src="data:audio/mpeg;base64,{sound}"></audio>'


def _ruby(piece: Ruby) -> str:
    if not piece.reading:
        return escape(piece.text)
    return f"<ruby>{_painted(piece, 'text')}<rt>{_painted(piece, 'reading')}</rt></ruby>"


def _painted(piece: Ruby, field: str) -> str:
    return "".join(coloured(getattr(part, field), part.tone) for part in piece.parts or [piece])
