"""Dynkin's method: a tensor product derived by an argument that a reader can check.

It follows section 4 of Fernández-Núñez, García-Fuertes and Perelomov's article on E6, and never
uses the weight multiplicities or Brauer-Klimyk products of the algebra itself.
"""

from liealg.dynkin_method.bounds import Finding, Step
from liealg.dynkin_method.derivation import Derivation, deduce

__all__ = ["Derivation", "Finding", "Step", "deduce"]
