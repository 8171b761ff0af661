"""The sentence on a time axis, and the gestures that edit it."""
