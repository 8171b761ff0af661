"""English in any voice: a guide predicts its envelopes, and they are moved to the voice's timbre."""
