"""Building a flowing voice from recorded words or sentences."""
