"""The exceptions that liealg raises."""


class LieError(Exception):
    """Bad input. The message says what was given and what is expected."""


class TooLargeError(LieError):
    """The estimated work is past the limit in force."""


class PoleError(LieError):
    """An eigenfunction does not exist at the given coupling."""


class InconsistencyError(LieError):
    """An exactness check failed. This is a fault in liealg, never in the input."""


def shown(value: object, width: int = 60) -> str:
    """A user's value, quoted and cut to a length that suits a message."""
    text = repr(value)
    return text if len(text) <= width else text[: width - 3] + "..."
