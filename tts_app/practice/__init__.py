"""A learner's own speech: verdicts on its tones, and edits that imitate it."""
