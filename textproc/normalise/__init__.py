"""Numbers, symbols and codes written out as they are said."""
