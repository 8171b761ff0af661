"""Exporting to standard output."""

import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from resources.errors import FileError, InputError
from resources.files import reason
from tts_app.cli.console.streams import is_regular_file, is_terminal, require_output
from tts_app.cli.console.terminal import write_output
from tts_app.exporters.formats import AUDIO_SUFFIXES, FIGURE_SUFFIXES, audio_at_rate, write_format
from tts_app.exporters.orders import Order, tags_of
from tts_app.exporters.sound import wav
from tts_app.speech.engine import Engine
from tts_app.speech.planner_process import fast_timeline
from tts_app.speech.timeline import Placed


def export_to_pipe(engine: Engine, order: Order) -> None:
    """WAV flows into a pipe as it is made. Other formats come whole, at the end."""
    suffix = order.suffix.lower()
    require_output()
    if suffix in FIGURE_SUFFIXES:
        raise InputError("figure_needs_a_file")
    if is_terminal(sys.stdout) and suffix in AUDIO_SUFFIXES:
        raise InputError("audio_to_terminal")
    with fast_timeline(engine, order.span) as timeline:
        if suffix == ".wav" and not is_regular_file(sys.stdout):
            write_output(wav.header(order.rate_hz, None))
            for samples in audio_at_rate(engine, timeline, order.rate_hz):
                write_output(wav.pcm16(samples).tobytes())
        else:
            _write_whole(engine, timeline, order)


def _write_whole(engine: Engine, timeline: Iterable[Placed], order: Order) -> None:
    try:
        with tempfile.TemporaryFile() as file:  # it has no name, so a kill leaves nothing
            write_format(
                file, Path("Yiyang"), engine, timeline, order, tags_of(engine.project, order)
            )
            file.seek(0)
            while block := file.read(1 << 20):
                write_output(block)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError("temporary_folder_failed", cause=reason(error)) from error
