"""Chen, Tseng and Wang's five-layer model (section 2)."""
