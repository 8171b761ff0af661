"""Word lists as teachers write them, and the meanings of words."""
