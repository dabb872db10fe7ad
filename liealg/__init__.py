"""Exact representation theory of Lie algebras, checked by independent methods."""

from liealg.characters.algebra import LieAlgebra
from liealg.characters.branching import Embedding
from liealg.characters.families import Family
from liealg.characters.names import UnknownNameError
from liealg.characters.ring import Character
from liealg.characters.weyl_formula import TorusPoint
from liealg.errors import InconsistencyError, LieError, PoleError, TooLargeError
from liealg.limits import max_work
from liealg.version import __version__

__all__ = [
    "Character",
    "Embedding",
    "Family",
    "InconsistencyError",
    "LieAlgebra",
    "LieError",
    "PoleError",
    "TooLargeError",
    "TorusPoint",
    "UnknownNameError",
    "__version__",
    "max_work",
]
