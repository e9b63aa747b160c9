"""The exceptions that cross the library's boundary."""


class InputError(ValueError):
    """A network, partition or argument cannot be used. The message says why, and where."""


class MissingExtra(InputError, ImportError):
    """An optional package is not installed. The message says how to get it."""


class Stop(Exception):
    """Raise this in a hook to end the run with the partition as of the current event."""
