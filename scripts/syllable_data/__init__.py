"""The parts of `train_syllables.py`."""
