"""Latent Relational Analysis (Turney 2004): see steps/pipeline.py. The public API is `service`."""
