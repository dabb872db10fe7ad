"""Finding embeddings and telling them apart, on root systems and projection matrices."""
