"""Yiyang as a module of Speech Dispatcher. docs/screen-readers.md describes it."""
