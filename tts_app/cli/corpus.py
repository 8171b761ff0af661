"""`yiyang train`, `align` and `evaluate`: the commands that take a folder of recordings."""

import argparse
import json
import os
from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from prosody.models import MODEL_NAMES
from resources.errors import InputError
from resources.files import check_writable, make_folder, write_text
from resources.messages import Message
from resources.progress import Progress
from tts_app.cli.console.terminal import progress_bar, tell, warn, write_output
from tts_app.speech.engine import user_dictionary

if TYPE_CHECKING:
    from prosody.corpus.file_layout import Entry
    from prosody.examples import Utterance


def add_commands(subparsers: Any) -> None:
    train = _add(subparsers, "train", "learn a speaking style from recordings and their text")
    train.add_argument("others", nargs="*", type=Path, metavar="CORPUS", help="more speakers'")
    train.add_argument(
        "--speakers", action="store_true", help="take each folder of recordings as one speaker's"
    )
    train.add_argument("-o", "--output", metavar="STYLE", type=Path, required=True)
    train.add_argument(
        "--prosody",
        action="append",
        choices=MODEL_NAMES,
        help="train only this model; may be repeated (default: all)",
    )
    train.set_defaults(run=_train)

    align = _add(subparsers, "align", "write a TextGrid of each recording's syllables")
    align.add_argument("-o", "--output", metavar="FOLDER", type=Path, required=True)
    align.add_argument(
        "--overwrite", action="store_true", help="replace TextGrids that are already there"
    )
    align.set_defaults(run=_align)

    evaluate = _add(subparsers, "evaluate", "measure every model on a corpus, in seven folds")
    evaluate.add_argument("--json", action="store_true", help="print JSON instead of tables")
    evaluate.add_argument(
        "-o", "--report", metavar="FILE.html", type=Path, help="also write a report with figures"
    )
    evaluate.set_defaults(run=_evaluate)


def _add(subparsers: Any, name: str, summary: str) -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = subparsers.add_parser(name, help=summary, description=summary)
    parser.add_argument("corpus", metavar="CORPUS", type=Path, help="one speaker's folder")
    add_corpus_options(parser)
    return parser


def add_corpus_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--textgrids", metavar="FOLDER", type=Path, help="TextGrids to use, if not in CORPUS"
    )
    parser.add_argument("--encoding", help="of the transcripts (default: detected)")
    parser.add_argument(
        "--dictionary", metavar="FILE", type=Path, help="readings to use instead of your own file's"
    )


def _entries(folder: Path, args: argparse.Namespace) -> "list[Entry]":
    from prosody.corpus.file_layout import find_entries

    return find_entries(folder, warn, grid_folder=args.textgrids, encoding=args.encoding)


def _speakers(args: argparse.Namespace) -> "list[list[Entry]]":
    """All are found before any is heard, so that a wrong path costs no wait."""
    speakers = defaultdict(list)
    for folder in dict.fromkeys([args.corpus, *args.others]):
        for entry in _entries(folder, args):
            speakers[entry.audio.parent if args.speakers else folder].append(entry)
    return list(speakers.values())


def _load(args: argparse.Namespace, progress: Progress) -> "list[Utterance]":
    return _measured(_entries(args.corpus, args), args, progress)


def _measured(
    entries: "list[Entry]", args: argparse.Namespace, progress: Progress
) -> "list[Utterance]":
    from prosody.corpus.utterances import Loader

    loader = Loader(warn, args.encoding, user_dictionary(args.dictionary))
    utterances = loader.load(entries, progress)
    syllables = sum(len(one.syllables) for one in utterances)
    tell(f"using {len(utterances)} of {len(entries)} recordings, with {syllables} syllables")
    return utterances


def refuse_corpus_file(path: Path) -> None:
    from prosody.corpus.file_layout import CORPUS_SUFFIXES

    if path.suffix.lower() in CORPUS_SUFFIXES and os.path.exists(path):  # noqa: PTH110
        raise InputError("output_in_corpus", path=path)


def _train(args: argparse.Namespace) -> None:
    from prosody.styles.pooled_speakers import pool
    from prosody.styles.style import save_style
    from prosody.styles.trainer import train_style

    refuse_corpus_file(args.output)
    check_writable(args.output)
    with progress_bar() as progress:
        names = [name for name in MODEL_NAMES if name in (args.prosody or MODEL_NAMES)]
        corpora = [_measured(entries, args, progress) for entries in _speakers(args)]
        save_style(train_style(pool(corpora), progress, names), args.output)
    tell(f"wrote {args.output}; use it with --style")


def _align(args: argparse.Namespace) -> None:
    from prosody.corpus.grids import grid_text

    with progress_bar() as progress:
        utterances = _load(args, progress)
    make_folder(args.output)
    kept = 0
    for utterance in utterances:
        path, text = args.output / f"{utterance.name}.TextGrid", grid_text(utterance)
        if args.overwrite or not os.path.exists(path):  # noqa: PTH110
            write_text(path, text)
        else:
            kept += 1
    if kept:
        warn(Message("textgrids_kept", count=kept))


def _evaluate(args: argparse.Namespace) -> None:
    from prosody.evaluation.experiments import evaluate
    from prosody.evaluation.report import html_report
    from prosody.evaluation.tables import text_report

    if args.report:
        refuse_corpus_file(args.report)
        check_writable(args.report)
    with progress_bar() as progress:
        results = evaluate(_load(args, progress), progress)
    printed = json.dumps(results) + "\n" if args.json else text_report(results)
    write_output(printed.encode())
    if args.report:
        write_text(args.report, html_report(results, args.corpus.resolve().name))
