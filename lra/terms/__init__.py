"""Terms: the names and the phrases of a corpus, which stand as one member of a pair."""
