"""The parts that are always on screen, but for the plot."""
