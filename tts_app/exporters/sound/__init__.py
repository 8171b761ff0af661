"""Samples as the bytes of a sound file."""
