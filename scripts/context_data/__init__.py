"""The parts of `train_context.py`."""
