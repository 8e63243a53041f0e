"""The exceptions, which carry the library's messages."""


class Error(Exception):
    """Any error of netrel. The message names the place, the cause and the way out."""


class InputError(Error, ValueError):
    """A network, a name or a value is wrong or missing."""


class UnsupportedError(InputError):
    """The chosen method cannot model this network or request."""


class FileError(Error, OSError):
    """A file could not be read."""


class LimitError(Error):
    """The work is past a limit of size, memory or time."""


class OutOfMemoryError(LimitError, MemoryError):
    """The work is past max_memory, or the system had no more to give."""


class TimeLimitError(LimitError, TimeoutError):
    """The work is past its timeout."""


class DisagreementError(Error):
    """Verification found two different answers."""


class NetrelWarning(UserWarning):
    """A likely slip in the input, or an answer that a limit left less accurate than asked."""


# In the order of NetrelError in <netrel/error.h>.
ERRORS_BY_CODE = (
    InputError,
    UnsupportedError,
    FileError,
    LimitError,
    OutOfMemoryError,
    TimeLimitError,
    Error,
    DisagreementError,
)

for _class in (*ERRORS_BY_CODE, NetrelWarning):
    _class.__module__ = "netrel"  # as tracebacks and warning filters should name them
