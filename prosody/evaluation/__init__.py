"""The papers' experiments on any corpus, and their tables and figures."""
