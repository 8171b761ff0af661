"""Voices as files. docs/voices.md describes the format."""
