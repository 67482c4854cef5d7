"""The one error that users are meant to see."""


class InputError(Exception):
    """The run cannot start or finish. The message is one line that names the cause and the remedy."""
