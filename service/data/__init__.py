"""A data folder in use: its index, its model, and keeping both up to date."""
