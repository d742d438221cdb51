"""How a text file was saved: its encoding, and a table's delimiter.

It knows nothing of a corpus or of Java, so that `lra.files` can share it with the sources.
"""
