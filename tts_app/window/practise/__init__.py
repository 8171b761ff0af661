"""The Practise workspace, where a learner says the text and has its tones judged."""
