"""Chen, Tseng and Wang's statistical models for corpora without prosodic labels (section 3)."""
