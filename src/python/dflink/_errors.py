"""What the package raises and warns of."""

import inspect
import warnings


class CampaignError(ValueError):
    """Bad input. The message says where it is, and what would work."""

    __module__ = "dflink"


class ResultWarning(UserWarning):
    """A reason to distrust a result, or something that a link does otherwise than its keys suggest."""

    __module__ = "dflink"


def warn(message: str) -> None:
    """Warns in the name of the user's line that called the package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, ResultWarning, stacklevel=level)
