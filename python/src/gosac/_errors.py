class GosacError(Exception):
    """gosac gave no answer. The message is its own."""


class OptionError(GosacError, ValueError):
    """An option does not exist, or has a wrong value."""


class UnsupportedError(GosacError):
    """The model has a form that gosac refuses, or is past a limit of size."""


class GosacWarning(UserWarning):
    """gosac answers, but has something to say, such as that an option has no effect."""
