"""liealg inside SageMath. Importing this changes nothing in Sage itself."""

from importlib import import_module, util

if util.find_spec("sage") is None:
    raise ImportError('liealg.sage needs SageMath, or the extra: pip install ".[sage]"')
# Outside a Sage session, Sage's modules only load after its top-level one.
import_module("sage.all" if util.find_spec("sage.all") else "sage.all__sagemath_combinat")

from liealg.sage.conversion import to_sage  # noqa: E402
from liealg.sage.ring import WeylCharacterRing  # noqa: E402

__all__ = ["WeylCharacterRing", "to_sage"]
