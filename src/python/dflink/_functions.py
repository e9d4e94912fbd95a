"""Users' functions as receivers, channels and transmitters: their names, their arguments, and what they return."""

import functools
import inspect
import json
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _jvm
from ._errors import CampaignError, warn

_PARAMETERS = {
    "receiver": ["y", "h", "noise_variance", "points"],
    "channel": ["rng", "trials"],
    "transmitter": ["h", "snr"],
}


@dataclass
class _Function:
    key: str
    code: Callable[..., object]
    title: str
    keywords: dict[str, object]
    """The parameters that a campaign may set, with their defaults."""

    def bad(self, problem: str) -> CampaignError:
        return CampaignError(f"{self.key} '{self.title}' {problem}")

    def __call__(self, options: dict[str, str], *arguments: object) -> NDArray[Any]:
        given = {name: self._value(name, text) for name, text in options.items() if text}
        for name, default in self.keywords.items():
            if default is inspect.Parameter.empty and name not in given:
                raise self.bad(f"needs '{name}'; give it beside the function, as in {{'type': ..., '{name}': ...}}")
        returned = self.code(*arguments, **given)
        try:
            array = np.asarray(returned)
        except (TypeError, ValueError):
            array = np.asarray(None)
        if array.dtype.kind not in "biufc":
            raise self.bad(f"returned a {type(returned).__name__} that is no array of numbers; return one")
        return array

    def _value(self, name: str, text: str) -> object:
        """Java keeps an option as text, so a number or a flag is read back."""
        if isinstance(self.keywords[name], str):
            return text
        try:
            return complex(text) if re.fullmatch(r"-?\d.*[-+]\d.*j", text) else json.loads(text)
        except ValueError:
            return text


class Functions:
    """The functions of one campaign, each under the name of a part."""

    def __init__(self) -> None:
        self._by_name: dict[str, _Function] = {}
        self._first_shapes: dict[str, tuple[int, ...]] = {}
        self._buffer = _jvm.java("dflink.python.SharedBuffer")()

    def add(self, code: Callable[..., object], keys: tuple[str, ...]) -> str:
        """Returns the name of a function that stands at these keys."""
        named = [key for key in keys if not key.isdigit() and key not in ("curves", "sweep", "type")]
        if len(named) != 1 or named[0] not in _PARAMETERS:
            raise CampaignError(
                f"{'.'.join(keys)}: a function can only be a curve's whole receiver, channel or transmitter; "
                "give any other value to the function itself, with functools.partial"
            )
        for name, known in self._by_name.items():
            if known.code == code and known.key == named[0]:
                return name
        inner = code.func if isinstance(code, functools.partial) else code
        title = str(getattr(inner, "__name__", type(inner).__name__))
        name = self._free_name(title)
        self._by_name[name] = _Function(named[0], code, title, _keywords(code, named[0], title))
        return name

    def _free_name(self, title: str) -> str:
        stem = "-".join(re.findall(r"[a-z0-9]+", title.lower()))[:28].strip("-") or "function"
        if _jvm.java("dflink.python.Functions").isBuiltIn(stem) or stem[0].isdigit():
            stem = f"python-{stem}"
        # Java tells names apart without their hyphens.
        taken = {name.replace("-", "") for name in self._by_name}
        names = [stem, *(f"{stem}-{n}" for n in range(2, len(taken) + 2))]
        return next(name for name in names if name.replace("-", "") not in taken)

    def declare(self, campaign: Any, job: Any) -> Any:
        """The Java campaign with a part for each function, whose calls come through this job."""
        for name, function in self._by_name.items():
            campaign = _jvm.java("dflink.python.Functions").add(campaign, job, function.key, name, *function.keywords)
        return campaign

    def answer(self, call: Any) -> None:
        function = self._by_name[str(call.function())]
        options = {str(name): str(text) for name, text in call.options().items()}
        arrays = [self._receive(array) for array in call.arrays()]
        trials, level = int(call.trials()), float(call.level())
        if function.key == "receiver":
            y, h, *points = arrays
            sizes = [len(own) for own in points]
            result = function(options, y, h, level, np.stack(points) if len(set(sizes)) == 1 else points)
            _check_decisions(function, result, (*y.shape[:2], len(sizes)), max(sizes), call.wants() == "llrs")
            return self._send(call, result, np.float64)
        link = f"{call.function()} {sorted(options.items())} {[array.shape[1:] for array in arrays]}"
        if function.key == "channel":
            result = function(options, np.random.default_rng(int(call.seed())), trials)
            self._check_matrices(function, result, link, "(trials, rx, tx)", (trials,))
        else:
            known = (trials, arrays[0].shape[2])
            result = function(options, arrays[0], level)
            self._check_matrices(function, result, link, "(trials, tx, streams)", known)
        return self._send(call, result, np.complex128)

    def _check_matrices(
        self, function: _Function, result: NDArray[Any], link: str, axes: str, known: tuple[int, ...]
    ) -> None:
        """The axes that are not `known` are the function's to choose, once for each link."""
        if result.ndim == 3 and result.shape[: len(known)] == known:
            known = (known[0], *self._first_shapes.setdefault(link, result.shape[1:]))
        if result.shape != known or result.ndim != 3:
            lengths = ", ".join([*map(str, known), "any", "any"][:3])
            raise function.bad(f"returned the shape {result.shape}, and it must be {axes}, here ({lengths})")

    def _receive(self, array: Any) -> NDArray[np.complex128]:
        """A copy out of the shared buffer, so that a function may keep or change its arguments."""
        shape = tuple(array.shape())
        return np.frombuffer(self._buffer.holding(array), np.complex128, math.prod(shape)).reshape(shape).copy()

    def _send(self, call: Any, result: NDArray[Any], kind: type[np.inexact[Any]]) -> None:
        doubles = result.size * np.dtype(kind).itemsize // 8
        np.frombuffer(self._buffer.room(doubles), kind, result.size).reshape(result.shape)[...] = result
        call.finish(self._buffer.take(doubles, *result.shape))


def _keywords(code: Callable[..., object], key: str, title: str) -> dict[str, object]:
    """The parameters after those that dflink passes."""
    try:
        signature = inspect.signature(code)
    except ValueError:
        return {}
    try:
        passed = signature.bind_partial(*_PARAMETERS[key]).arguments
    except TypeError:
        raise CampaignError(f"{key} '{title}' must take the arguments ({', '.join(_PARAMETERS[key])})") from None
    for name, meaning in zip(passed, _PARAMETERS[key], strict=False):
        if name.lower().endswith("db") or (name.lower().startswith("snr") and meaning != "snr"):
            warn(f"{key} '{title}' calls its argument {name}, but gets {meaning} there, as a plain ratio")
    return {
        name: parameter.default
        for name, parameter in signature.parameters.items()
        if name not in passed and parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY)
    }


def _check_decisions(
    function: _Function, result: NDArray[Any], shape: tuple[int, ...], most_points: int, needs_llrs: bool
) -> None:
    """Java checks that each index is one of its stream's."""
    soft = (*shape, most_points.bit_length() - 1)
    llrs = f"LLRs as floats, of the shape (trials, uses, streams, bits), here {soft}"
    indices = f"indices into points, of the shape (trials, uses, streams), here {shape}"
    wanted = f"this code's decoder needs {llrs}" if needs_llrs else f"it must return {indices}; or {llrs}"
    are_llrs = result.shape == soft and result.dtype.kind == "f"
    if not are_llrs and (needs_llrs or result.shape != shape or result.dtype.kind == "c"):
        raise function.bad(f"returned {result.dtype} of the shape {result.shape}, and {wanted}")
    wrong = np.isnan(result) if are_llrs else ~(abs(result) < 2.0**31) | (result != np.floor(result))
    if wrong.any():
        place = np.argwhere(wrong)[0]
        value = result[tuple(place)]
        what = "NaN" if np.isnan(value) else f"the invalid index {value}"
        raise function.bad(f"returned {what} at {place.tolist()}, and {wanted}")
