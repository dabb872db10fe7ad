"""The ways of deciding a claim, one to a file."""
