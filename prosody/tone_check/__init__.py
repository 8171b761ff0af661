"""Hearing which tone each syllable of a recording has."""
