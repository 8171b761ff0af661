"""`yiyang voice`."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from resources.errors import FileError, InputError, YiyangError
from resources.files import check_writable, write_text
from resources.messages import Message
from resources.progress import Progress
from synthesis.storage.voice_file import save_voice
from synthesis.vocoder import require_pyworld
from synthesis.voice import Voice
from tts_app.cli.console.terminal import progress_bar, show, warn
from tts_app.cli.corpus import add_corpus_options, refuse_corpus_file
from tts_app.library import STYLES
from tts_app.speech.engine import user_dictionary

if TYPE_CHECKING:
    from prosody.corpus.file_layout import Entry

_NAMED = 12  # syllables in one warning; the report has them all


class _Built(NamedTuple):
    voice: Voice
    report: str
    summary: str
    lists: dict[str, list[str]]  # by the code of the warning that names them


def add_commands(subparsers: Any) -> None:
    summary = "build a voice from recorded sentences, words or syllables"
    parser = subparsers.add_parser("voice", help=summary, description=summary)
    parser.add_argument(
        "folder",
        type=Path,
        metavar="CORPUS",
        help="a corpus as for train, or files named like 苹果.wav or ma1.wav",
    )
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="VOICE")
    parser.add_argument(
        "--report", type=Path, metavar="PAGE", help="the HTML report (default: VOICE.report.html)"
    )
    parser.add_argument(
        "--speaker",
        metavar="NAME",
        help="where each syllable has a folder, the name of the file to take from each "
        "(default: the commonest)",
    )
    parser.add_argument(
        "--style", metavar="NAME", default="", help="the style to speak in when none is given"
    )
    add_corpus_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    report = args.report or args.output.parent / f"{args.output.stem}.report.html"
    if report.resolve() == args.output.resolve():
        raise InputError("report_overwrites_voice")
    if args.style and args.style not in STYLES.names():
        raise InputError("no_style_for_voice", name=args.style, choices=", ".join(STYLES.names()))
    require_pyworld()
    check_writable(report)
    check_writable(args.output)
    with progress_bar() as progress:
        warnings: list[Message] = []
        entries = _corpus_entries(args, warnings)
        if entries:
            refuse_corpus_file(report)
            refuse_corpus_file(args.output)
            built = _from_corpus(args, entries, warnings, progress)
        else:
            built = _from_syllables(args, progress)
        save_voice(args.output, replace(built.voice, style=args.style))
        write_text(report, built.report)
    for code, names in built.lists.items():
        if names:
            shown = " ".join(names[:_NAMED]) + " ..." * (len(names) > _NAMED)
            warn(Message(code, count=len(names), names=shown))
    show(f"{built.summary} at {built.voice.traits.level_hz:.0f} Hz; see {report}")


def _corpus_entries(args: argparse.Namespace, warnings: list[Message]) -> "list[Entry]":
    """Empty if the folder is one of single syllables, which their names show."""
    from prosody.corpus.file_layout import find_entries
    from synthesis.building.builder import MIN_SYLLABLES
    from synthesis.building.syllable_files import parse_name

    if args.speaker is not None:
        return []
    try:
        entries = find_entries(
            args.folder, warnings.append, grid_folder=args.textgrids, encoding=args.encoding
        )
    except YiyangError as error:
        if _has_syllables(args.folder):
            return []
        raise InputError("how_syllables_are_named", cause=error.message) from error
    names = (parse_name(e.audio.stem) or parse_name(e.audio.parent.name) for e in entries)
    bases = [name[0] for name in names if name]
    # A corpus's ids may spell a syllable by chance, as A2_0 does, but hardly five different ones.
    return [] if 2 * len(bases) > len(entries) and len(set(bases)) >= MIN_SYLLABLES else entries


def _has_syllables(folder: Path) -> bool:
    from synthesis.building.syllable_files import find_sources

    try:
        return bool(find_sources(folder)[0])
    except FileError:
        return False


def _from_syllables(args: argparse.Namespace, progress: Progress) -> _Built:
    from synthesis.building.builder import build_voice
    from synthesis.building.report import report_page

    build = build_voice(args.folder, args.speaker, progress)
    return _Built(
        build.voice,
        report_page(build, args.folder, progress),
        f"{len(build.selections) - len(build.missing)} recorded syllables",
        {
            "syllables_filled_in": build.missing,
            "syllables_doubtful": build.doubtful,
            "syllable_files_left_out": [
                str(s.path.relative_to(args.folder)) for s in build.skipped
            ],
        },
    )


def _from_corpus(
    args: argparse.Namespace, entries: "list[Entry]", warnings: list[Message], progress: Progress
) -> _Built:
    from prosody.corpus.utterances import Loader
    from synthesis.building.corpus.builder import build_from_corpus
    from synthesis.building.corpus.report import corpus_report

    loader = Loader(warnings.append, args.encoding, user_dictionary(args.dictionary))
    try:
        build = build_from_corpus(entries, loader, progress)
    finally:  # a failed build has no report, and its causes matter most
        warnings.sort(key=str)
        for warning in warnings:
            warn(warning)
    return _Built(
        build.voice,
        corpus_report(build, args.folder, [str(warning) for warning in warnings]),
        f"{len(build.takes.rows)} takes from {build.recordings} recordings",
        {"syllables_filled_in": build.missing},
    )
