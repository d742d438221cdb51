"""An index on disk, and the way in which it changes."""
