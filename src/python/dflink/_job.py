"""Waits for Java's work. Meanwhile this thread runs the user's functions, draws the progress, and takes interrupts."""

import logging
import math
import time
from typing import Any

from . import _jvm
from ._errors import warn
from ._functions import Functions
from ._progress import ProgressBar

_TICK_MILLIS = 50

# Two interrupts this close together are not caught, so that a loop of runs can be ended.
_DOUBLE_INTERRUPT_SECONDS = 0.5
_last_interrupt = -math.inf


def finish(job: Any, functions: Functions, progress: bool | None, keeps_points: bool = False) -> tuple[str, bool]:
    """Returns what a started job gives, and whether it was interrupted, which only one that `keeps_points` outlives."""
    global _last_interrupt
    interrupted = False
    try:
        with ProgressBar(progress) as bar:
            try:
                _serve(job, functions, bar)
            except KeyboardInterrupt:
                previous, _last_interrupt = _last_interrupt, time.monotonic()
                if not keeps_points or _last_interrupt - previous < _DOUBLE_INTERRUPT_SECONDS:
                    raise
                interrupted = True
                job.cancel()
                _serve(job, functions, bar)
    except BaseException:
        job.abandon()
        # The result file is saved and unlocked before the user can start another run.
        while not job.isDone():
            job.next(_TICK_MILLIS)
        raise
    return str(job.result()), interrupted


def _serve(job: Any, functions: Functions, bar: ProgressBar) -> None:
    done = False
    while not done:
        if (call := job.next(_TICK_MILLIS)) is not None:
            functions.answer(call)
        done = job.isDone()
        while (message := job.nextMessage()) is not None:
            if message.warns():
                bar.wipe()
                warn(_jvm.in_python_words(str(message.text()).removeprefix("warning: ")))
            else:
                logging.getLogger(__package__).info("%s", message.text())
        bar.show(job.status())
