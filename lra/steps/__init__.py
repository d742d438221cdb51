"""The twelve steps of the paper's section 4. pipeline.py puts them in order."""
