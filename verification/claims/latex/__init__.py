"""The LaTeX reader: source -> formulas -> statements -> the claims grammar."""
