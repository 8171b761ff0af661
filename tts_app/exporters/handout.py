"""A handout as one HTML file: readings over the text, and a button that plays each line."""

import base64
import io
from collections.abc import Iterable, Iterator
from html import escape

from synthesis.voice import SAMPLE_RATE_HZ
from tts_app.exporters.sound.codecs import write_audio
from tts_app.speech.annotation import TONE_COLOURS, Notation, Ruby, annotated_line
from tts_app.speech.engine import Engine
from tts_app.speech.stream import samples_of
from tts_app.speech.timeline import Placed, line_timelines

_OPENING = """<!DOCTYPE html>
<html lang="zh"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ font: 26px/2.3 sans-serif; color: #1c1f23; background: #fff; max-width: 32em;
       margin: 1em auto; padding: 0 1em }}
p {{ margin: .5em 0 .5em 1.7em; break-inside: avoid }}
ruby {{ margin: 0 .08em }}
rt {{ font-size: .5em }}
button {{ font-size: .6em; width: 2.1em; height: 2.1em; margin: 0 .7em 0 -2.8em; border: 0;
         border-radius: 50%; color: #fff; background: #1565c0; cursor: pointer }}
@media print {{ button {{ display: none }} p {{ margin-left: 0 }} }}
</style></head>
<body>
"""
_CLOSING = """<script>
let playing;
for (const button of document.querySelectorAll("button")) button.onclick = () => {
  if (playing) playing.pause();
  playing = button.nextElementSibling;
  playing.currentTime = 0;
  playing.play();
};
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


def html_handout(engine: Engine, timeline: Iterable[Placed], notation: Notation) -> Iterator[str]:
    is_open = False
    for line in line_timelines(timeline):
        pieces = annotated_line(line, notation)
        plain = escape("".join(piece.text for piece in pieces)[:40])
        if pieces and not is_open:
            is_open = True
            yield _OPENING.format(title=plain)
        player = ""
        if any(piece.syllable for piece in pieces):
            sound = base64.b64encode(line_as_mp3(engine, line)).decode()
            player = f'<button aria-label="▶ {plain}">▶&#xfe0e;</button>'
            player += f'<audio preload="none" src="data:audio/mpeg;base64,{sound}"></audio>'
        yield f"<p>{player}{''.join(map(_ruby, pieces))}</p>\n" * bool(pieces)
    yield _OPENING.format(title="") * (not is_open) + _CLOSING


def _ruby(piece: Ruby) -> str:
    if not piece.reading:
        return escape(piece.text)
    text, reading = coloured(piece.text, piece.tone), coloured(piece.reading, piece.tone)
    return f"<ruby>{text}<rt>{reading}</rt></ruby>"
