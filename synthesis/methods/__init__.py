"""The five ways of turning a stretch into samples."""
