"""Changing the text in a data folder: what is read, how, and in which language."""
