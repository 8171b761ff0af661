"""Prosodic words, phrases and breath groups."""
