"""Text with its readings over it, painted by Qt for the window and for PDF."""
