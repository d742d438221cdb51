"""Texts that were encoded or annotated for study."""
