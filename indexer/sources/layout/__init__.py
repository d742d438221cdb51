"""Plain text as it was laid out on a page, turned back into paragraphs."""
