"""`yiyang voice`."""

import argparse
from pathlib import Path
from typing import Any

from resources.errors import InputError
from tts_app.cli.terminal import progress_bar, warn

_NAMED = 12  # syllables in one warning; the report has them all


def add_commands(subparsers: Any) -> None:
    summary = "build a voice from a folder of recorded syllables"
    parser = subparsers.add_parser("voice", help=summary, description=summary)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="files named like ma1.wav")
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
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    from resources.files import replacing
    from synthesis.building.builder import build_voice
    from synthesis.building.report import report_page
    from synthesis.voice import save_voice

    report = args.report or args.output.parent / f"{args.output.stem}.report.html"
    if report.resolve() == args.output.resolve():
        raise InputError("the report would overwrite the voice; give --report another name")
    # Both files are opened first, so that a bad path is refused before the work.
    with replacing(report) as page, replacing(args.output) as draft, progress_bar() as progress:
        build = build_voice(args.folder, args.speaker, progress)
        save_voice(draft, build.voice)
        page.write_bytes(report_page(build, args.folder, progress).encode(errors="replace"))
    for names, what in (
        (build.missing, "made from other syllables"),
        (build.doubtful, "doubtful"),
        ([str(s.path.relative_to(args.folder)) for s in build.skipped], "left out"),
    ):
        if names:
            warn(f"{len(names)} {what}: {' '.join(names[:_NAMED])}{' ...' * (len(names) > _NAMED)}")
    recorded = len(build.selections) - len(build.missing)
    print(f"{recorded} recorded syllables at {build.voice.traits.level_hz:.0f} Hz; see {report}")
