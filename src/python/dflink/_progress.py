"""A progress bar for notebooks and terminals, which leaves nothing behind."""

import html
import sys
import time
from typing import Any

# A short run draws no bar.
_DELAY_SECONDS = 0.5
_REDRAW_SECONDS = 0.2


class ProgressBar:
    def __init__(self, wanted: bool | None) -> None:
        """With `None`, it is drawn in a notebook or on a terminal."""
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        self._in_notebook = hasattr(shell, "kernel")
        visible = self._in_notebook or (sys.stderr is not None and sys.stderr.isatty())
        self._wanted = visible if wanted is None else wanted
        self._due = time.monotonic() + _DELAY_SECONDS
        self._display: Any = None
        self._width = 0

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        self.wipe()

    def show(self, status: Any) -> None:
        if not self._wanted or status is None or time.monotonic() < self._due:
            return
        self._due = time.monotonic() + _REDRAW_SECONDS
        line = str(status.withBar())
        if not self._in_notebook:
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(line)
            return
        bar = f'<progress value="{float(status.fraction()):.3f}"></progress> {html.escape(str(status.plain()))}'
        forms = {"text/plain": line, "text/html": bar}
        if self._display is None:
            self._display = sys.modules["IPython.display"].display(forms, raw=True, display_id=True)
        else:
            self._display.update(forms, raw=True)

    def wipe(self) -> None:
        if self._display is not None:
            self._display.update({}, raw=True)
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0
