"""What every reader of documents builds its text with."""
