"""The methods of comparing relations. docs/methods.md describes them."""
