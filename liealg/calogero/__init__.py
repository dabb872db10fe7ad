"""The quantum Calogero-Sutherland operator of a simple Lie algebra, at any coupling."""

from liealg.calogero.model import CalogeroSutherland

__all__ = ["CalogeroSutherland"]
