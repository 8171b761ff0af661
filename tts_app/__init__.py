"""Yiyang: a Mandarin speech synthesiser whose prosody you can see, compare and edit.

The names in `__all__` are the whole public interface, and docs/api.md describes them. Every
submodule, and the packages `resources`, `textproc`, `prosody` and `synthesis`, are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.0.0"
__all__ = [
    "SAMPLE_RATE_HZ",
    "FileError",
    "InputError",
    "Notation",
    "Plan",
    "Project",
    "Settings",
    "SpeechWarning",
    "Syllable",
    "Verdict",
    "YiyangError",
    "add_rules",
    "check",
    "edit",
    "edit_line",
    "edit_span",
    "export",
    "export_chapters",
    "export_lines",
    "import_pitch_tier",
    "load_project",
    "open_document",
    "plan",
    "save_project",
    "stream",
    "synthesize",
    "takes",
]

if TYPE_CHECKING:
    from resources.errors import FileError, InputError, YiyangError
    from synthesis.voice import SAMPLE_RATE_HZ
    from tts_app.api import (
        SpeechWarning,
        add_rules,
        check,
        edit,
        edit_line,
        edit_span,
        export,
        export_chapters,
        export_lines,
        import_pitch_tier,
        load_project,
        open_document,
        plan,
        save_project,
        stream,
        synthesize,
        takes,
    )
    from tts_app.practice.verdicts import Verdict
    from tts_app.project.content import Project
    from tts_app.results import Plan, Syllable
    from tts_app.settings import Settings
    from tts_app.speech.annotation import Notation
else:
    # Loaded on first use, since the command line has things to do before numpy starts.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'tts_app' has no attribute {name!r}")
        homes = "resources.errors", "tts_app.api"
        modules = map(import_module, homes)
        return next(getattr(module, name) for module in modules if hasattr(module, name))

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
