"""Finds, in the source, the errors and warnings that a user of the window can meet."""

import ast
from pathlib import Path

from resources.paths import SHIPPED

ROOT = SHIPPED.parent
FOLDERS = (
    *("resources", "textproc", "prosody", "synthesis"),
    *(f"tts_app/{name}" for name in ("audio", "documents", "exporters", "printing", "project")),
    *("tts_app/speech", "tts_app/practice", "tts_app/window"),
)
# Of the commands, the window runs say, train and voice, and never with wrong flags.
MODULES = ("library.py", "settings.py", "cli/corpus.py", "cli/voice.py")
ERRORS = {"InputError", "FileError", "EncodingError", "DeviceError", "SoundFileError"}
WARNERS = {"warn", "_warn", "_note"}


def source_files() -> list[Path]:
    inside = [path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.py"))]
    return inside + [ROOT / "tts_app" / name for name in MODULES]


def messages_in(path):
    """Each message's syntax, followed through a name that the same file gives to a text."""
    nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
    assigned = [(ast.unparse(n.targets[0]), n.value) for n in nodes if isinstance(n, ast.Assign)]
    for call in nodes:
        if not isinstance(call, ast.Call) or not call.args:
            continue
        name = ast.unparse(call.func).rpartition(".")[2]
        if name in ERRORS or (name in WARNERS and "window" not in path.relative_to(ROOT).parts):
            message = call.args[name == "SoundFileError"]
            label = ast.unparse(message.value if isinstance(message, ast.Subscript) else message)
            for value in [message, *(value for target, value in assigned if target == label)]:
                yield from filter(
                    template_of,
                    getattr(value, "values", ()) if isinstance(value, ast.Dict) else [value],
                )


def template_of(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(
            part.value if isinstance(part, ast.Constant) else "{}" for part in node.values
        )
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None
