"""Tones as a careful speaker says them: in words said alone, and in running speech."""
