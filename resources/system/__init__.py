"""What differs between operating systems, and what processes must agree on."""
