"""Syllables to pitch, duration, loudness and pauses; corpora, training and evaluation.

Private to Yiyang: programs use the names that `tts_app` exports.
"""
