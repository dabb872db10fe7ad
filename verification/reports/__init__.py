"""One model of results, and its renderings: one to a file."""
