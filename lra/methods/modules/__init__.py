"""The modules of the hybrids: each scores a comparison in a way of its own."""
