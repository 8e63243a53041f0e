"""Python's values as the text that the library reads exactly."""

import datetime
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real

# The names of NumPy's and pandas's types, which this package does not import.
_BOOLEANS = {"bool", "bool_"}
_MISSING = {"NoneType", "NAType", "NaTType"}


def is_missing(value: object) -> bool:
    if isinstance(value, Decimal):
        return value.is_nan()
    return type(value).__name__ in _MISSING or (isinstance(value, Real) and value != value)


def as_text(value: object) -> str:
    """A float becomes the shortest decimal that gives it, and any other number stays exact."""
    if isinstance(value, str):
        return str.__str__(value)
    if type(value).__name__ in _BOOLEANS:
        return "true" if value else "false"
    if isinstance(value, datetime.timedelta):
        seconds = value.days * 86400 + value.seconds
        # Those of pandas have nanoseconds too.
        nanoseconds = value.microseconds * 1000 + getattr(value, "nanoseconds", 0)
        return f"{Fraction(seconds * 10**9 + nanoseconds, 10**9)}s"
    if isinstance(value, Real) and not isinstance(value, (Integral, Fraction)):
        return str(value).removesuffix(".0")
    return str(value)
