"""The user's own words and readings, and their file."""
