"""Subtitles, to be dubbed."""

from tts_app.documents.subtitles.cues import parse_subtitles

__all__ = ["parse_subtitles"]
