"""The exceptions."""


class Error(Exception):
    """The base of every error of agdec."""


class InvalidInput(Error, ValueError):
    """A mistake in a description, a word or an option."""


class DecodeError(Error):
    """A decoder of one result has none, or a tie."""


class LimitError(Error):
    """A limit on size, work, memory or time ended the call."""
