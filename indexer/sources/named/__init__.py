"""The corpora that are fetched by name."""
