"""From a recording and its syllables to their times, pitch and loudness."""
