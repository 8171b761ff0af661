"""From a folder of recorded syllables to a voice."""
