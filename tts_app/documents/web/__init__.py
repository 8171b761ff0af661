"""HTML and Markdown. No link, image or script is followed."""
