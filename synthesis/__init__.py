"""A plan and a voice to audio; building voices.

Private to Yiyang: programs use the names that `tts_app` exports.
"""
