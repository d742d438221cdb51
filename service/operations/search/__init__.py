"""The operations that search the corpus. They need an index and no model."""
