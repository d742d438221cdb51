"""The fields of a document: those that its file gives, and those of a table beside it."""
