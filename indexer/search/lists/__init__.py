"""Frequency lists, and the lists that are ranked by comparing frequencies."""
