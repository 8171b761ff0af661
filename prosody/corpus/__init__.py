"""Folders of recordings and their text, as people and publishers lay them out."""
