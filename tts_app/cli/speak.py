"""`yiyang say` and `yiyang plan`."""

import argparse
import os
import re
import sys
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from resources.errors import InputError
from resources.files import MEGABYTE
from resources.text_files import MAX_TEXT_FILE_BYTES, decode_text
from synthesis.speakers import SPEAKERS
from synthesis.voice import SAMPLE_RATE_HZ
from textproc.sentence import Span
from textproc.user_rules.file import load_rules
from tts_app.cli.console.terminal import progress_bar, warn, without_library_noise, write_output
from tts_app.cli.pipe import export_to_pipe
from tts_app.documents.readers import open_document, parse_text
from tts_app.editing.pitch_tiers import pitch_tier_edits
from tts_app.exporters.formats import EMPTY_DURATION_S, SUFFIXES, check_order
from tts_app.exporters.orders import NAMINGS, Order
from tts_app.output_files import export_files
from tts_app.project.content import Project
from tts_app.project.rules import with_more_rules
from tts_app.results import json_pieces
from tts_app.settings import CHOICES, NUMBER_RANGES, Settings, changed
from tts_app.speech.annotation import NOTATION_CHOICES, Notation
from tts_app.speech.engine import Engine, user_dictionary
from tts_app.speech.lines import line_engine, lines_in
from tts_app.speech.stream import samples_of
from tts_app.speech.timeline import require_speech

WORDS_HELP = "the text is a word list, with or without pinyin and meanings"
_CHOICE_HELP = {
    "mode": "how the SPC-HMM chooses its states",
    "prosody": "the prosody model",
    "renderer": "how the sound is made",
    "preset": "a pitch and timbre, on top of --pitch and --timbre",
    "warping": "how a syllable is stretched inside",
    "accent": "whose standard readings to use",
    "english": "say English as English, or in Mandarin syllables",
}
_NUMBER_FLAGS = {
    "rate": ("--rate", "speed of speech"),
    "pitch_semitones": ("--pitch", "pitch shift in semitones"),
    "pitch_range": ("--pitch-range", "width of the pitch movement"),
    "volume_db": ("--volume", "volume in dB"),
    "timbre": ("--timbre", "formant scale; higher is a shorter vocal tract"),
    "clarity": ("--clarity", "how much of what the tones lack of careful speech is added"),
}


def add_commands(commands: Any) -> None:
    say = commands.add_parser("say", help="speak text, or write it to a file")
    _add_input(say)
    output = say.add_argument_group("output")
    output.add_argument(
        "-o",
        "--output",
        action="append",
        metavar="OUT",
        help=f"a file ({' '.join(SUFFIXES)}), or - for standard output; may be repeated",
    )
    output.add_argument("--chapters", action="store_true", help="write OUT-001, OUT-002 ...")
    output.add_argument("--title", help="for the tags of audio (default: the book's own)")
    output.add_argument("--author", help="for the tags of audio (default: the book's own)")
    output.add_argument("--format", metavar="EXT", help="for --lines and -o - (default: wav)")
    output.add_argument("--sample-rate", type=int, default=SAMPLE_RATE_HZ, metavar="HZ")
    output.add_argument("--device", metavar="NAME", help="where to play; 'doctor' lists them")
    output.add_argument("--name", choices=NAMINGS, help="of each file of --lines (default: number)")
    readings = say.add_argument_group("readings in a deck or a handout")
    for name, choices in NOTATION_CHOICES.items():
        readings.add_argument(f"--{name}", choices=choices, default=choices[0])
    readings.add_argument("--colours", action="store_true", help="a colour for each tone")
    _add_settings(say)
    say.set_defaults(run=_say)
    plan = commands.add_parser("plan", help="print readings, times and pitch as JSON")
    _add_input(plan)
    _add_settings(plan)
    plan.set_defaults(run=_plan)


def _add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", nargs="?", metavar="TEXT")
    parser.add_argument("-f", "--file", help="a document or project, or - for standard input")
    parser.add_argument("--lines", action="store_true", help="take each non-empty line by itself")
    parser.add_argument(
        "--span", type=_span, metavar="START:END", help="only these characters, counted from 0"
    )
    parser.add_argument("--encoding", help="the file's encoding, if it cannot be told")
    parser.add_argument("--dictionary", type=Path, metavar="FILE", help="instead of your own")
    parser.add_argument(
        "--rules", type=Path, metavar="FILE", help="text to skip or replace, besides your own rules"
    )
    parser.add_argument("--pitch-tier", type=Path, metavar="FILE", help="take the pitch from Praat")


def _add_settings(parser: argparse.ArgumentParser) -> None:
    group, default = parser.add_argument_group("settings"), Settings()
    for name, purpose in _CHOICE_HELP.items():
        note = f"{purpose} (default: {getattr(default, name)})"
        group.add_argument(f"--{name}", choices=CHOICES[name], help=note)
    group.add_argument("--states", type=int, metavar="NS", help="3 to 7 in Mode-A (default: 6)")
    group.add_argument(
        "--style",
        "--model",
        dest="model",
        metavar="STYLE",
        help="a speaking style (tan, male, female) or a style's file (default: the voice's)",
    )
    group.add_argument(
        "--voice", help=f"a speaker ({', '.join(SPEAKERS)}) or a voice file (default: gcin)"
    )
    for name, (flag, purpose) in _NUMBER_FLAGS.items():
        low, high = NUMBER_RANGES[name]
        note = f"{purpose}, {low:g} to {high:g} (default: {getattr(default, name):g})"
        group.add_argument(flag, dest=name, type=float, metavar="X", help=note)
    group.add_argument(
        "--role",
        dest="roles",
        action="append",
        type=_role,
        metavar="NAME=VOICE",
        help="a line 'NAME：...' is said by that voice, and quoted speech by the role 'quotes'",
    )
    group.add_argument("--words", action="store_const", const=True, help=WORDS_HELP)
    group.add_argument(
        "--say-meanings", action="store_const", const=True, help="after each word of a list"
    )
    group.add_argument("--repeat", type=int, metavar="N", help="say each line N times")
    group.add_argument("--gap", dest="gap_s", type=float, metavar="SECONDS", help="after each line")
    group.add_argument(
        "--careful", action="store_const", const=True, help="word by word, each as if said alone"
    )
    group.add_argument(
        "--no-predicted-breaks",
        dest="predict_breaks",
        action="store_const",
        const=False,
        help="break only at punctuation and *",
    )


def _role(argument: str) -> tuple[str, str]:
    name, _, voice = argument.replace("＝", "=").partition("=")
    return name, voice


def _span(argument: str) -> Span:
    if not (match := re.fullmatch(r"(\d{1,9}):(\d{1,9})", argument)):
        raise argparse.ArgumentTypeError("write it like 0:12")
    return int(match[1]), int(match[2])


def _engine(options: argparse.Namespace) -> Engine:
    """An engine for the input, with the flags laid over a project's own settings."""
    if (options.text is None) == (options.file is None):
        raise InputError("text_or_file")
    given = {field.name: getattr(options, field.name) for field in fields(Settings)}
    changes = {name: value for name, value in given.items() if value is not None}
    changed(Settings(), **changes)  # refuse a bad setting before waiting for input
    keep_lines = bool(options.lines or options.words)
    if options.file == "-":
        data = sys.stdin.buffer.read(MAX_TEXT_FILE_BYTES + 1) if sys.stdin else b""
        if len(data) > MAX_TEXT_FILE_BYTES:
            raise InputError("standard_input_too_long", limit_mb=MAX_TEXT_FILE_BYTES // MEGABYTE)
        text = decode_text(data, "standard input", options.encoding)
        project = parse_text(text, Path("standard input"), keep_lines=keep_lines, warn=warn)
    elif options.file is not None:
        project = open_document(
            Path(options.file), options.encoding, keep_lines=keep_lines, warn=warn
        )
    elif re.search("[\udc80-\udcff]", options.text):  # bytes that the locale could not decode
        project = Project(decode_text(os.fsencode(options.text), "TEXT", options.encoding))
    else:
        project = Project(options.text)
    if options.roles:
        changes["roles"] = (*dict(project.settings.roles).items(), *options.roles)
    project = replace(project, settings=changed(project.settings, **changes))
    if options.rules:
        project = with_more_rules(project, load_rules(options.rules, warn))
    if options.span:
        project.checked_span(options.span)
    dictionary = user_dictionary(options.dictionary)
    if options.pitch_tier:
        edits = pitch_tier_edits(Engine(project, dictionary), options.pitch_tier)
        project = project.with_edits(edits)
    return Engine(project, dictionary, warn)


def _plan(options: argparse.Namespace) -> None:
    whole = _engine(options)
    if not options.lines:
        for piece in json_pieces(whole.project.text, require_speech(whole.timeline(options.span))):
            write_output(piece.encode())
        return
    whole.warn_of_settings()
    for line in lines_in(whole.project, options.span):
        with line_engine(whole, line) as engine:
            pieces = json_pieces(line.project.text, engine.timeline(line.span), EMPTY_DURATION_S)
            write_output("".join(pieces).encode())


def _outputs(options: argparse.Namespace) -> list[tuple[str, Order]]:
    """Each -o with its order. Flags that do not go together are refused."""
    names = options.output or []
    if options.lines and (len(names) != 1 or names == ["-"] or options.chapters):
        raise InputError("lines_need_a_folder")
    if options.name and not options.lines:
        raise InputError("name_needs_lines")
    if options.chapters and (not names or "-" in names):
        raise InputError("chapters_need_files")
    if options.format and not options.lines and "-" not in names:
        raise InputError("format_needs_lines_or_pipe")
    files = "chapters" if options.chapters else "one"
    order = Order(
        "." + (options.format or "wav").removeprefix("."),
        options.sample_rate,
        (options.name or "number") if options.lines else files,
        options.span,
        Notation(script=options.script, tones=options.tones, colours=options.colours),
        options.title,
        options.author,
    )
    return [
        (name, order if options.lines or name == "-" else replace(order, suffix=Path(name).suffix))
        for name in names
    ]


def _say(options: argparse.Namespace) -> None:
    outputs = _outputs(options)
    for name, order in outputs:
        check_order(Path(name), order)  # before waiting for input
    engine = _engine(options)
    if files := [(Path(name), order) for name, order in outputs if name != "-"]:
        document = "/dev/stdin" if options.file == "-" else options.file
        inputs = document, options.dictionary, options.rules
        with progress_bar() as progress:
            sources = [Path(name) for name in inputs if name]
            export_files(engine, files, sources=sources, progress=progress)
    if piped := dict(outputs).get("-"):
        export_to_pipe(engine, piped)
    if not outputs:
        from tts_app.audio.playback import Player

        stream = engine.stream(require_speech(engine.timeline(options.span)), is_awaited=True)
        with without_library_noise():
            Player(samples_of(stream), options.device).wait()
