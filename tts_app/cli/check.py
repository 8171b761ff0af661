"""`yiyang check`."""

import argparse
import json
from pathlib import Path
from typing import Any

from tts_app.api import check
from tts_app.cli.console.terminal import write_output
from tts_app.cli.speak import WORDS_HELP
from tts_app.practice.verdicts import Verdict, score_of
from tts_app.settings import CHOICES, Settings

_WORDS = {True: "right", False: "wrong", None: "cannot tell"}


def add_commands(subparsers: Any) -> None:
    summary = "tell which tones of a recording are wrong"
    parser = subparsers.add_parser("check", help=summary, description=summary)
    parser.add_argument(
        "recording", type=Path, metavar="RECORDING", help="WAV, FLAC, Ogg, MP3 or M4A"
    )
    parser.add_argument("text", metavar="TEXT", help="what it should say, in characters or pinyin")
    parser.add_argument("--json", action="store_true", help="write the verdicts as JSON")
    parser.add_argument(
        "--accent", default="mainland", help="whose readings are right: mainland or taiwan"
    )
    parser.add_argument(
        "--english",
        choices=CHOICES["english"],
        default="native",
        help="mandarin judges its tones too",
    )
    parser.add_argument("--words", action="store_const", const=True, help=WORDS_HELP)
    parser.add_argument("--dictionary", type=Path, metavar="FILE", help="your own readings")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    settings = Settings(accent=args.accent, english=args.english, words=args.words)
    verdicts = check(args.recording, args.text, settings, dictionary=args.dictionary)
    if args.json:
        rows = list(map(_row, verdicts))
        lines = [json.dumps({"syllables": rows})]
    else:
        right, total = score_of(verdicts)
        lines = [*map(_line, verdicts), f"{right} of {total} right"]
    write_output("".join(f"{line}\n" for line in lines).encode())


def _row(verdict: Verdict) -> dict[str, object]:
    other = {"sounded_like": verdict.sounded_like} if verdict.sounded_like else {}
    return {"pinyin": verdict.pinyin, "heard": verdict.heard, "right": verdict.right, **other}


def _line(verdict: Verdict) -> str:
    if verdict.language == "en":
        return "\t".join([verdict.hanzi, "", "", "no tone", verdict.advice])
    heard = f"heard {verdict.heard or '?'}"
    advice = "" if verdict.right else verdict.advice
    return "\t".join([verdict.hanzi, verdict.pinyin, heard, _WORDS[verdict.right], advice]).strip()
