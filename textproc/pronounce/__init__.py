"""Which reading each character has, and how its neighbours change its tone."""
