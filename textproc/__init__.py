"""Text to syllables with readings and breaks.

Private to Yiyang: programs use the names that `tts_app` exports.
"""
