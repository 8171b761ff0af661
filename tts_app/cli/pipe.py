"""Exporting to standard output."""

import sys
import tempfile
from collections.abc import Iterable

from resources.errors import FileError, InputError
from resources.files import reason
from tts_app.cli.console.streams import is_regular_file, is_terminal, require_output
from tts_app.cli.console.terminal import write_output
from tts_app.exporters.formats import audio_at_rate, write_format
from tts_app.exporters.sound import codecs, wav
from tts_app.speech.engine import Engine
from tts_app.speech.timeline import Placed


def export_to_pipe(suffix: str, engine: Engine, timeline: Iterable[Placed], rate_hz: int) -> None:
    """WAV flows into a pipe as it is made. Other formats come whole, at the end."""
    suffix = suffix.lower()
    require_output()
    if is_terminal(sys.stdout) and suffix in codecs.SUFFIXES:
        raise InputError("standard output is a terminal; pipe the audio on, or give -o a file")
    if suffix == ".wav" and not is_regular_file(sys.stdout):
        write_output(wav.header(rate_hz, None))
        for samples in audio_at_rate(engine, timeline, rate_hz):
            write_output(wav.pcm16(samples).tobytes())
        return
    try:
        with tempfile.TemporaryFile() as file:  # it has no name, so a kill leaves nothing
            write_format(file, suffix, engine, timeline, rate_hz)
            file.seek(0)
            while block := file.read(1 << 20):
                write_output(block)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(f"cannot write to the temporary folder: {reason(error)}") from error
