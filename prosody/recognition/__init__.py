"""Recognising which syllables a recording holds, whatever their tones."""
