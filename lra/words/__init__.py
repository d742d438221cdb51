"""What is known of single words: their forms, vectors, synonyms and senses."""
