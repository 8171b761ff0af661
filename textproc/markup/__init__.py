"""Plain text and SSML to sentences of tokens."""
