"""What words and sentences are, in each language."""
