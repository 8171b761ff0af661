"""Learning English sound and prosody from CMU ARCTIC."""
