"""The exceptions that liealg raises."""


class LieError(Exception):
    """Bad input. The message says what was given and what is expected.

    >>> LieAlgebra("E9")
    Traceback (most recent call last):
    liealg.errors.LieError: there is no Lie algebra E9; expected An, Bn, ...
    """


class TooLargeError(LieError):
    """The estimated work is past the limit in force.

    >>> LieAlgebra("E8").irrep([9] * 8).weights()
    Traceback (most recent call last):
    liealg.errors.TooLargeError: finding the multiplicities of [9, 9, 9, 9, ...
    """


class PoleError(LieError):
    """An eigenfunction does not exist at the given coupling.

    >>> CalogeroSutherland("A1", -1).eigenfunction([2])
    Traceback (most recent call last):
    liealg.errors.PoleError: the eigenfunction [2] has a pole at κ = -1: ...
    """


class InconsistencyError(LieError):
    """An exactness check failed. This is a fault in liealg, never in the input.

    >>> issubclass(InconsistencyError, LieError)
    True
    """


def shown(value: object, width: int = 60) -> str:
    """A user's value, quoted and cut to a length that suits a message."""
    text = repr(value)
    return text if len(text) <= width else text[: width - 3] + "..."
