"""The command's standard streams, its messages and its interrupts."""
