"""Converts between Java's JSON and pandas' tables and NumPy's arrays."""

import functools
import json
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ._errors import CampaignError

_TYPES = {"TEXT": pa.string(), "INTEGER": pa.int64(), "REAL": pa.float64(), "FLAG": pa.bool_()}
_TYPES |= {f"{name}S": pa.list_(kind) for name, kind in _TYPES.items()}

# Filters, taps and matrices. JSON does not tell a real one from a list of SINRs or counts.
_COMPLEX = {
    *("h", "channel_taps", "minimum_phase_taps", "tap_gains", "transmit_filter", "precoder", "covariance"),
    *("feedforward", "feedback", "feedforward_after_matched_filter", "u", "t", "v", "modulator", "combining"),
}


def from_java(table: str) -> pd.DataFrame:
    """With the types that `pandas.read_parquet` gives a result file."""
    columns = {}
    for column in json.loads(table):
        values = column["values"]
        if column["type"] == "TEXT":
            values = [None if value is None else str(value) for value in values]
        columns[column["name"]] = pa.array(values, _TYPES[column["type"]])
    frame: pd.DataFrame = pa.table(columns).to_pandas()
    return frame


def to_java(results: pd.DataFrame) -> str:
    """Results that may have been filtered, joined or labelled anew."""
    if not isinstance(results, pd.DataFrame):
        raise CampaignError(f"results: expected a DataFrame from dflink.run, but found a {type(results).__name__}")
    results = results.reset_index([name for name in results.index.names if name and name not in results.columns])
    results = results.reset_index(drop=True)
    if "label" not in results or "snr_db" not in results or results.empty or results["label"].isna().any():
        raise CampaignError("results: they need at least one row, each with a 'label' and an 'snr_db'; keep those")
    repeated = results.duplicated(["label", "snr_db"])
    if "settings" in results:
        # All rows of a curve have the same settings, which can be long.
        repeated |= results["settings"].map(functools.cache(_link)).groupby(results["label"]).transform("nunique") > 1
    if repeated.any():
        raise CampaignError(
            f"results: curve '{results['label'][repeated].iloc[0]}' has two rows at one SNR, or rows of different "
            "links, as when runs are joined; give each curve a label of its own"
        )
    return json.dumps(
        [{"name": str(name), "values": [_plain(value) for value in column]} for name, column in results.items()]
    )


def _link(settings: object) -> str:
    """A curve's settings, less those that only say how it was measured."""
    keys = json.loads(settings) if isinstance(settings, str) else {}
    return json.dumps([keys.get(key) for key in ["channel", "modulation", "transmitter", "receiver", "code"]])


def _plain(value: Any) -> object:
    if isinstance(value, np.ndarray | list | tuple):
        return [_plain(item) for item in value]
    if pd.isna(value):
        return None
    value = value.item() if isinstance(value, np.generic) else value
    return value if isinstance(value, bool | int | float) else str(value)


def with_arrays(record: dict[str, Any]) -> dict[str, Any]:
    """One point of an analysis, or a decomposition, with arrays for its lists of numbers."""
    return {key: value if key == "label" else _value(value, key in _COMPLEX) for key, value in record.items()}


def _value(value: Any, is_complex: bool) -> Any:
    if isinstance(value, dict):
        return with_arrays(value)
    if not isinstance(value, list):
        return np.nan if value is None else float(value) if value in ("inf", "-inf") else value
    items = [_value(item, is_complex) for item in value]
    if any(isinstance(item, list | dict) for item in items) or len({np.shape(item) for item in items}) > 1:
        return items
    if not is_complex and not any(isinstance(item, str) for item in items):
        return np.array(items)
    try:
        return np.array([complex(item) if isinstance(item, str) else item for item in items], complex)
    except ValueError:
        return items
