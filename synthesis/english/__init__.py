"""English in any voice: a guide predicts its envelopes, which are moved to the voice's timbre."""
