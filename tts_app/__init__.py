"""Yiyang: a Mandarin speech synthesiser."""
