"""The process's one JVM, and the translation of what it throws."""

import locale
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import jpype

from . import _jdk
from ._errors import CampaignError, warn

_starting = threading.Lock()
_owner: int | None = None

# Where a message names a method of the Java API or a flag of the command, a Python user needs the argument.
_ARGUMENTS = {
    r"^Campaign\.with:": "changes:",
    r"^Simulator\.threads:": "threads:",
    r"^Simulator\.analyze:": "draws:",
    r"^Simulator\.trace:": "trials:",
    r"^Simulator\.output:": "out:",
    r"^(array \d+: .*) add axes: \[(\w+), (\w+), (\w+)\]": r"\1 give {'file': array, 'axes': ['\2', '\3', '\4']}",
    r"--draws N\b": "draws=N",
    r"(?<=; )choose some with --curve": "choose some rows",
    r"use --y ber": "use y='ber'",
    r"(?<![\w'-])--(draws|x|y|user)\b(?!-)": r"\1",
}


def java(name: str) -> Any:
    """A Java class. The first call starts the JVM."""
    global _owner
    with _starting:
        if _owner is None:
            _start()
            _owner = os.getpid()
            if handicap := jpype.JClass("dflink.lanes.Kernel").handicap().orElse(None):
                warn(str(handicap))
    if _owner != os.getpid():
        raise _jdk.JavaError(
            "Java does not survive a fork; start processes with multiprocessing.get_context('spawn'), "
            "or use a sweep, since one run already takes every core"
        )
    return jpype.JClass(name)


def _start() -> None:
    if jpype.isJVMStarted():
        jpype.addClassPath(str(_jdk.jar()))
        return
    jdk = _jdk.find()
    with _java_locale():
        try:
            # With -Xrs, Ctrl-C and the other signals stay Python's.
            jpype.startJVM(str(jdk.library()), "-Xrs", *jdk.options(), classpath=[str(_jdk.jar())], interrupt=False)
        except (OSError, RuntimeError) as error:
            raise _jdk.JavaError(
                f"the Java in {jdk.home} did not start ({error}); check DFLINK_OPTS, "
                "and that Java and Python are built for the same processor"
            ) from None
    # At exit Java would wait for the thread that started it. Attached anew by its next call, that is a daemon.
    jpype.JClass("java.lang.Thread").detach()


@contextmanager
def _java_locale() -> Iterator[None]:
    """A JVM that starts sets the locale of the whole process, so Python's is put back."""
    own, changed = locale.setlocale(locale.LC_ALL), _jdk.locale()
    before = {name: os.environ[name] for name in changed if name in os.environ}
    os.environ.update(changed)
    try:
        yield
    finally:
        for name in changed:
            del os.environ[name]
        os.environ.update(before)
        locale.setlocale(locale.LC_ALL, own)


def path(name: str | os.PathLike[str]) -> Any:
    """Java keeps the working folder that it started in, so it only gets absolute paths."""
    return java("java.io.File")(os.path.abspath(os.path.expanduser(name))).toPath()


@contextmanager
def translated() -> Iterator[None]:
    """Raises Python's exceptions for those of Java that a user can mend."""
    try:
        yield
    except jpype.JException as error:
        kind, message = str(error.getClass().getSimpleName()), str(error.getMessage())
        if kind in ("BadInputException", "PartFailure", "InvalidPathException"):
            raise CampaignError(in_python_words(message)) from None
        if kind == "UncheckedIOException":
            raise OSError(message) from None
        if kind == "OutOfMemoryError":
            raise MemoryError(
                "Java is out of memory; use fewer threads, or start Python with DFLINK_OPTS=-Xmx4g"
            ) from None
        raise


def in_python_words(message: str) -> str:
    for pattern, argument in _ARGUMENTS.items():
        message = re.sub(pattern, argument, message)
    return message
