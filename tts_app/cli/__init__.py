"""The command line."""

from tts_app.cli.dispatch import main

__all__ = ["main"]
