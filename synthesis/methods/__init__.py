"""The four ways of turning a score into samples."""
