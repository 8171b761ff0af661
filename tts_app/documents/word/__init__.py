"""DOCX, in its transitional and its strict form."""
