"""Cutting a sentence into words, and the readings that a character can have."""
