"""The one error that users are meant to see."""


class RefusedError(Exception):
    """The data or the settings were refused. The message names the place, the cause and the fix."""
