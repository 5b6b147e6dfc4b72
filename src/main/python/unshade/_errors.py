"""What the package raises and warns with. Each takes one message, so it can cross processes."""


class UnshadeError(Exception):
    """Any failure. The message gives the cause and the cure."""


class UsageError(UnshadeError, ValueError):
    """A wrong argument or setting, for which the command exits with 2. Nothing was started."""


class ScanError(UnshadeError):
    """The scan could not be corrected."""


class WorkerError(UnshadeError):
    """Java could not start, or died in the middle of a call. The next call starts it anew."""


class UnshadeWarning(UserWarning):
    """A flag, or a warning that the command would print."""
