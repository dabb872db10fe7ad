"""Kernels on plain terms: multiplicities, products, powers, restriction and Weyl's formula."""
