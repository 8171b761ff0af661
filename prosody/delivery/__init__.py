"""How a prediction is delivered: its timing, intonation and loudness under the settings."""
