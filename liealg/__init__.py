"""Exact representation theory of Lie algebras, checked by independent methods."""

from liealg.errors import InconsistencyError, LieError, PoleError, TooLargeError
from liealg.limits import max_work
from liealg.objects.algebra import LieAlgebra
from liealg.objects.character import Character
from liealg.objects.embedding import Embedding, Fit
from liealg.objects.families import Family
from liealg.objects.names import UnknownNameError, naming
from liealg.objects.series import ClassicalSeries
from liealg.objects.weyl_point import TorusPoint, WeylPoint
from liealg.version import __version__

__all__ = [
    "Character",
    "ClassicalSeries",
    "Embedding",
    "Family",
    "Fit",
    "InconsistencyError",
    "LieAlgebra",
    "LieError",
    "PoleError",
    "TooLargeError",
    "TorusPoint",
    "UnknownNameError",
    "WeylPoint",
    "__version__",
    "max_work",
    "naming",
]
