"""English words and letters: their phones, or the Mandarin syllables of an accent."""
