"""Speaking with a voice of units, which has one recording of each syllable."""
