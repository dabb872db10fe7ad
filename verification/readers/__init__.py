"""Files into claims: claims files, tables and LaTeX."""
