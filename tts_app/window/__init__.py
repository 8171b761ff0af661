"""The window, which is all that imports Qt. Private."""
