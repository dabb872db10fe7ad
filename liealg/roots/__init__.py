"""Cartan types, Dynkin graphs, root systems, and the Weyl group on arrays."""
