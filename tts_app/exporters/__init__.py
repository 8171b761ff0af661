"""Writing speech and its plan as files. Private."""
