"""Speech Synthesis Markup Language to sentences of tokens."""
