"""Latin letters, and the numbers of English sentences, as English is spoken."""
