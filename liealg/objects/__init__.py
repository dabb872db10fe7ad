"""What users hold: algebras, characters and embeddings, with their names and spellings."""
