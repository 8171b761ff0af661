"""`yiyang serve`: speech over HTTP. docs/server.md describes what clients see."""
