"""English words and letters as Mandarin syllables."""
