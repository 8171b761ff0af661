"""The Studio workspace, where prosody is seen, compared and edited."""
