"""Edits that take more than one syllable: of a stretch, of a line, or from a PitchTier."""
