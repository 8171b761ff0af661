"""Windows that open for one job."""
