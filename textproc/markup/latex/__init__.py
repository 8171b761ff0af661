"""LaTeX formulas, said as in a mathematics class."""
