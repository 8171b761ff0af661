"""Shipped data, user folders, safe reading and writing, and the error family.

Private to Yiyang: programs use the names that `tts_app` exports.
"""
