"""A shard, the immutable unit of an index: its files, and how they are written and read."""
