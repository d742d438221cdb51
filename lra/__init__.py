"""Latent Relational Analysis (Turney 2004). Start at steps/pipeline.py. The public API is `service`."""
