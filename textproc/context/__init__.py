"""The context network, which weighs the breaks and the polyphones of a sentence."""
