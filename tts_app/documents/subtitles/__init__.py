"""Subtitles, to be dubbed."""
