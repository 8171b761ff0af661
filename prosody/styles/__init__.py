"""A speaking style: its models, its file, and training one."""
