"""Why a run cannot be made."""

from glconform.runners.protocol import RunnerError


class InputError(Exception):
    """An option or a file of the user's is wrong. The message says which, and where."""


class WorkerLostError(RunnerError):
    """A worker crashed or hung outside any case. Unlike a refusal, this never means "not supported"."""


class WrongDriverError(RunnerError):
    """The renderer is not the one that the user expects. Nor does this mean "not supported"."""
