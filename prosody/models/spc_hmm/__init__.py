"""The syllable pitch-contour HMM of Gu and Yang."""
