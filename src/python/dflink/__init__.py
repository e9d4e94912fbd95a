"""A Monte Carlo link-level simulator for decision-feedback receivers.

    results = dflink.run({"snr_db": range(0, 21, 2), "channel": {"type": "rayleigh", "tx": 2, "rx": 2}})
    dflink.plot(results)

A campaign has the keys of a campaign file, which the command `dflink list` describes.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._errors import CampaignError, ResultWarning
from ._jdk import JavaError

__all__ = [
    "CampaignError",
    "JavaError",
    "ResultWarning",
    "analyze",
    "at_ber",
    "decompose",
    "plot",
    "read",
    "run",
    "trace",
]

if TYPE_CHECKING:
    from ._api import analyze, at_ber, decompose, read, run, trace
    from ._plot import plot
else:
    # The command starts half a second sooner without pandas and Matplotlib, so they are loaded on first use.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'dflink' has no attribute {name!r}")
        return getattr(import_module("._plot" if name == "plot" else "._api", __name__), name)

    def __dir__() -> list[str]:
        return __all__
