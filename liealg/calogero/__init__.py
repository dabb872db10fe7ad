"""The quantum Calogero-Sutherland operator of a simple Lie algebra, at any coupling."""

from liealg.calogero.deformed_family import DeformedFamily
from liealg.calogero.model import CalogeroSutherland
from liealg.calogero.origins import ORIGINS

__all__ = ["ORIGINS", "CalogeroSutherland", "DeformedFamily"]
