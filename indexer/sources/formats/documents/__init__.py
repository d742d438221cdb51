"""Files that are one document, made for people to read."""
