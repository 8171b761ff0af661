"""A text with its settings and edits, and its file."""
