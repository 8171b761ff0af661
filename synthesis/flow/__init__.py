"""Speaking with a flowing voice: the guide predicts, and takes are chosen and bent to it."""
