"""libnetrel through ctypes: calls, errors, ownership and GMP's numbers."""

import ctypes
import os
from collections.abc import Callable
from contextlib import ExitStack
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_uint, c_void_p
from functools import cache
from typing import Any

from .._errors import ERRORS_BY_CODE, Error
from .._protocol import LowestTerms, rounded_number

NONE = 2**32 - 1  # NETREL_NONE

# A wheel carries its own copy, and Debian's package uses the system's.
_OWN_COPY = os.path.join(os.path.dirname(os.path.dirname(__file__)), "libnetrel.so.0")
_library = ctypes.CDLL(_OWN_COPY if os.path.exists(_OWN_COPY) else "libnetrel.so.0")


class Pointer(c_void_p):
    """Unlike c_void_p itself, ctypes does not turn it into an int, which would lose its width."""


class _GError(ctypes.Structure):
    _fields_ = [("domain", c_uint), ("code", c_int), ("message", c_char_p)]


class _Integer(ctypes.Structure):
    _fields_ = [("allocated", c_int), ("size", c_int), ("limbs", c_void_p)]


@cache
def function(name: str, result: Any = None) -> Callable[..., Any]:
    """netrel_NAME, or a function of GLib or GMP by its whole name."""
    found = _library[name if name.startswith(("g_", "__gmp")) else "netrel_" + name]
    found.restype = result
    return found


def do(name: str, *arguments: object) -> None:
    function(name)(*arguments)


def number(name: str, *arguments: object) -> int:
    return int(function(name, c_uint)(*arguments))


def pointer(name: str, *arguments: object) -> Any:
    return function(name, Pointer)(*arguments)


def text(name: str, *arguments: object) -> str:
    return str(function(name, c_char_p)(*arguments).decode())


def numbers(name: str, owner: object) -> list[int]:
    """The array that a function such as netrel_cut_components() gives with its length."""
    count = c_uint()
    return list(function(name, POINTER(c_uint))(owner, byref(count))[:count.value])


def take_text(owned: Pointer) -> str:
    try:
        return ctypes.string_at(owned).decode()
    finally:
        do("g_free", owned)


def encode(word: str) -> bytes:
    if "\0" in word:
        raise ERRORS_BY_CODE[0](f"{word!r} holds a zero character; remove it")
    return word.encode(errors="surrogateescape")


def message_of(error: Pointer) -> str:
    return str(ctypes.cast(error, POINTER(_GError)).contents.message.decode(errors="replace"))


def attempt(name: str, *arguments: object) -> Any:
    """Calls a function whose last parameter is a GError, and raises that."""
    error = Pointer()
    result = pointer(name, *arguments, byref(error))
    if not error:
        return result
    code, message = ctypes.cast(error, POINTER(_GError)).contents.code, message_of(error)
    do("g_error_free", error)
    raise (ERRORS_BY_CODE[code] if code < len(ERRORS_BY_CODE) else Error)(message)


class Scope(ExitStack):
    """Frees what a task made, when the task ends."""

    def own(self, made: Any, free: str) -> Any:
        self.callback(do, free, made)
        return made

    def rational(self) -> Any:
        value = (_Integer * 2)()
        do("__gmpq_init", value)
        return self.own(value, "__gmpq_clear")


def integer(value: Any, index: int = 0) -> int:
    """An mpz_t, or with INDEX 1 the denominator of an mpq_t."""
    mpz = ctypes.cast(value, POINTER(_Integer))[index]
    digits = ctypes.create_string_buffer(8 * abs(mpz.size))
    do("__gmpz_export", digits, None, -1, c_size_t(8), -1, c_size_t(0), byref(mpz))
    magnitude = int.from_bytes(digits.raw, "little")
    return -magnitude if mpz.size < 0 else magnitude


def fraction(value: Any) -> LowestTerms | None:
    return LowestTerms(integer(value), integer(value, 1)) if value else None


def figure(value: Any, is_exact: bool) -> object:
    """What only approximates a number is never given as a fraction."""
    if is_exact or not value:
        return fraction(value)
    return rounded_number(take_text(pointer("decimal", value, 17, 0)))
