"""The error and the warning that users are meant to see."""


class RefusedError(Exception):
    """The data or the settings were refused. The message names the place, the cause and the fix."""


class DataWarning(UserWarning):
    """A stated rule was applied to the data, or a series got a simpler model than was asked for."""
