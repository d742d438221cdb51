"""The operations on relations. They need a model."""
