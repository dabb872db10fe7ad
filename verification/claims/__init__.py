"""The language of claims: its grammar, its typed trees, and writing them."""
