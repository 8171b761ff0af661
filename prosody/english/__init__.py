"""The rhythm and melody of English, learned from CMU ARCTIC."""
