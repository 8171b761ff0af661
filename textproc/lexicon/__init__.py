"""The shipped words and their readings, and the libraries that look them up."""
