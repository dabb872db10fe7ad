"""The LaTeX reader: tokens -> formulas -> statements -> the claims grammar."""
