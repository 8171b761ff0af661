"""The parts that the models share: features, codebooks, searches, regression and networks."""
