"""The one kind of error that is shown to the user as it stands."""


class InputError(ValueError):
    """Bad input. The message is one line that names the cause."""
