"""The parts of `train_tones.py`."""
