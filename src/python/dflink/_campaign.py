"""Turns a campaign's Python values into the text and the data files that Java reads."""

import io
import json
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from . import _jvm
from ._errors import CampaignError
from ._functions import Functions

File = str | os.PathLike[str]
Campaign = Mapping[str, Any] | File

_MAX_INLINE_NUMBERS = 20_000
_MAX_DEPTH = 64


class Encoder:
    """Writes values as JSON. A large array becomes a .npy file in memory, and a function the name of a part."""

    def __init__(self, functions: Functions, source: str) -> None:
        self._functions = functions
        self._source = source
        self._arrays: dict[str, bytes] = {}

    def text(self, value: object, keys: tuple[str, ...] = ()) -> str:
        return json.dumps(self._encode(value, keys))

    def files(self) -> Any:
        files = _jvm.java("java.util.HashMap")()
        for name, contents in self._arrays.items():
            files.put(name, jpype.JArray(jpype.JByte)(contents))
        return files

    def _encode(self, value: object, keys: tuple[str, ...]) -> object:
        if len(keys) > _MAX_DEPTH:
            raise self._bad(keys[:1], "it holds itself, or is nested too deeply")
        if isinstance(value, np.generic) and not isinstance(value, np.inexact):
            value = value.item()
        if keys[-1:] == ("file",) and isinstance(value, str | os.PathLike):
            return self._file(value)
        if value is None or isinstance(value, str | bool | int):
            return value
        if isinstance(value, float | np.floating):
            return float(value)
        if isinstance(value, complex | np.complexfloating):
            return f"{float(value.real)!r}{float(value.imag):+}j"
        if isinstance(value, Fraction | Decimal):
            return str(value)
        if isinstance(value, os.PathLike):
            return {"file": self._file(value)}
        if isinstance(value, Mapping):
            return {str(key): self._encode(item, (*keys, *str(key).split("."))) for key, item in value.items()}
        if hasattr(value, "__array__") or hasattr(value, "toarray"):
            return self._encode_array(_as_array(value), keys)
        if isinstance(value, Sequence) and not isinstance(value, bytes | bytearray):
            return self._encode_items(value, keys)
        if callable(value):
            return self._functions.add(value, keys)
        raise self._bad(keys, f"a {type(value).__name__} cannot stand in a campaign; give a list, an array or a number")

    def _encode_items(self, items: Sequence[object], keys: tuple[str, ...]) -> object:
        if self._takes_file(keys) and items and all(isinstance(item, np.ndarray) for item in items):
            shapes = {np.shape(np.asarray(item)) for item in items}
            if len(shapes) == 1:
                return self._encode_array(np.stack([_as_array(item) for item in items]), keys)
        return [self._encode(item, (*keys, str(i))) for i, item in enumerate(items)]

    def _encode_array(self, array: NDArray[Any], keys: tuple[str, ...]) -> object:
        numeric = array.dtype.kind in "biufc"
        names_file = keys[-1:] == ("file",)
        if numeric and self._takes_file(keys) and (names_file or array.size > _MAX_INLINE_NUMBERS):
            contents = io.BytesIO()
            np.save(contents, array.astype(complex if array.dtype.kind == "c" else float, copy=False))
            name = f"array {len(self._arrays) + 1}"
            self._arrays[name] = contents.getvalue()
            return name if names_file else {"file": name}
        if array.ndim == 0:
            return self._encode(array.item(), keys)
        if array.dtype.kind == "b" and (array.ndim > 1 or "sweep" not in keys):
            array = array.astype(int)
        return [self._encode(item, (*keys, str(i))) for i, item in enumerate(array)]

    def _takes_file(self, keys: tuple[str, ...]) -> bool:
        """A swept key's array is its list of values, each of which may be a matrix."""
        return keys[:1] != ("sweep",) or keys[-1].isdigit() or keys[-1] == "file"

    def _file(self, name: File) -> str:
        return os.path.expanduser(name)

    def _bad(self, keys: tuple[str, ...], problem: str) -> CampaignError:
        return CampaignError(f"{self._source}: {'.'.join(keys)}: {problem}")


class _ChangeEncoder(Encoder):
    """For `Campaign.with`, which takes text alone: arrays are spelt out, and files have their whole path."""

    def _takes_file(self, keys: tuple[str, ...]) -> bool:
        return False

    def _file(self, name: File) -> str:
        return os.path.abspath(os.path.expanduser(name))


def _as_array(value: Any) -> NDArray[Any]:
    """A sparse matrix is filled in, and a masked number becomes NaN, which Java refuses by its place."""
    if hasattr(value, "toarray"):
        return np.asarray(value.toarray())
    return np.asarray(np.ma.filled(value * 1.0, np.nan) if np.ma.is_masked(value) else value)


def load(
    campaign: Campaign, changes: Mapping[str, object] | None, plugins: Sequence[File], functions: Functions
) -> Any:
    """The Java campaign. Its functions are added to `functions`."""
    java = _jvm.java("dflink.Campaign")
    if isinstance(campaign, Mapping):
        encoder = Encoder(functions, "campaign")
        loaded = java.parse(encoder.text(campaign), _jvm.path(""), encoder.files())
    elif isinstance(campaign, str | os.PathLike):
        loaded = java.load(_jvm.path(campaign))
    else:
        raise CampaignError(f"campaign: expected a mapping or a path, but found a {type(campaign).__name__}")
    for jar in [plugins] if isinstance(plugins, str | os.PathLike) else plugins:
        loaded = loaded.withPlugin(_jvm.path(jar))
    for key, value in (changes or {}).items():
        loaded = loaded.with_(key, _ChangeEncoder(functions, "changes").text(value, tuple(key.split("."))))
    return loaded
