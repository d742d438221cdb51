"""From examples to the pairs in the corpus that have their relation, with their sentences."""
