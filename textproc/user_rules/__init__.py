"""The user's own rules, which skip or replace text."""
