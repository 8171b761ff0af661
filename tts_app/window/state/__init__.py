"""What the window knows: the open project, the place in it, and what is playing."""
