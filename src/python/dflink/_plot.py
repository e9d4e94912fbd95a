"""Draws results with Matplotlib. Java chooses the curves and their values, as it does for `dflink plot`."""

import operator
from typing import Any, SupportsIndex

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.markers import CARETDOWN
from matplotlib.ticker import MaxNLocator

from . import _frames, _jvm
from ._errors import CampaignError, warn

_MARKERS = "osD^P<>hp*"
_MAX_TRACED_POINTS = 6

# The signs that are drawn over the curves, by what the legend calls them.
_THEORY, _BOUND, _OFF_SCALE, _WARNED = "theory", "no errors: upper bound", "no errors (off the scale)", "has a warning"
_STYLES: dict[str, dict[str, Any]] = {
    _THEORY: {"linestyle": "--", "linewidth": 0.9, "marker": "_"},
    _BOUND: {"linestyle": "none", "marker": CARETDOWN},
    _OFF_SCALE: {"linestyle": "none", "marker": "x"},
    _WARNED: {"linestyle": "none", "marker": "o", "markersize": 11, "fillstyle": "none", "markeredgewidth": 0.8},
}


def plot(
    results: pd.DataFrame,
    ax: Axes | None = None,
    x: str | None = None,
    y: str | None = None,
    user: SupportsIndex | None = None,
) -> Axes:
    """Draws curves with their 95 % intervals and their theory, and a ring around each point that has a warning.

    Args:
        results: From `run`, `read` or `at_ber`. A `trace` gives the scatter of its estimates.
        ax: The axes to draw in. By default, those of a new figure.
        x: snr_db, ebn0_db, noise_rms, noise_density or a swept key. By default what the campaign gave, or a swept key
            if there is one SNR.
        y: ber, ser, fer, bler, worst-user, outage, rate or ber_ratio; for targets and `at_ber`, snr_db, ebn0_db or
            gap_db. By default what the campaign watched or searched for. With histogram, each row is a line: the share
            of its Reed-Solomon codewords with each number of wrong symbols.
        user: The user whose BER or rate is drawn, from 0.
    """
    if isinstance(results, pd.DataFrame) and "sent_re" in results:
        if (x, y, user) != (None, None, None):
            raise CampaignError("x, y and user apply to results, and this is a trace; remove them")
        return _scatter(results, ax)
    with _jvm.translated():
        number = None if user is None else _jvm.java("java.lang.Integer")(operator.index(user))
        figure = _jvm.java("dflink.python.Plots").figure(_frames.to_java(results), x, y, number)
    for omission in figure.omissions():
        warn(str(omission))
    axes = ax or _new_axes()
    axes.set(xlabel=_literal(figure.xLabel()), ylabel=_literal(figure.yLabel()))
    if figure.logarithmic():
        axes.set_yscale("log")
    _draw_lines(axes, figure)
    if names := [_literal(name) for name in figure.categories()]:
        axes.set_xticks(range(len(names)), names)
    elif all(float(mark.x()).is_integer() for line in figure.lines() for mark in line.marks()):
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    axes.grid(alpha=0.3)
    _legend(axes, beside=ax is None)
    return axes


def _new_axes() -> Axes:
    return plt.subplots(figsize=(7.5, 4.2), layout="constrained")[1]


def _literal(text: object) -> str:
    """Matplotlib would read dollars as mathematics, and would hide a label that starts with an underscore."""
    plain = str(text).replace("$", r"\$")
    return f" {plain}" if plain.startswith("_") else plain


def _draw_lines(axes: Axes, figure: Any) -> None:
    """Each line has its own colour and marker. If there are too many, a curve keeps its colour through the sweep."""
    lines = list(figure.lines())
    families = [str(line.family()) for line in lines]
    by_family = len(lines) > len(_MARKERS) and len(set(families)) > 1
    colours: dict[str, Any] = {}
    for i, (family, line) in enumerate(zip(families, lines, strict=True)):
        place = families[:i].count(family) if by_family else len(axes.containers)
        style = {
            "marker": _MARKERS[place % len(_MARKERS)],
            "color": colours.get(family) if by_family else None,
            "linestyle": "none" if figure.categories() else "-",
        }
        colours[family] = _draw_line(axes, line, bool(figure.logarithmic()), style)


def _draw_line(axes: Axes, line: Any, logarithmic: bool, style: dict[str, Any]) -> Any:
    """Returns its colour."""
    marks = list(line.marks())
    x, y, low, high, theory = np.array([[m.x(), m.y(), m.low(), m.high(), m.theory()] for m in marks], float).T
    warned = np.array([bool(mark.warned()) for mark in marks])
    clean = (y == 0) & logarithmic
    bounded = clean & np.array([bool(line.showsBound(mark)) for mark in marks])
    seen = ~clean
    bars = np.maximum(0, [y - low, high - y])[:, seen]
    drawn = axes.errorbar(
        x[seen], y[seen], bars, label=_literal(line.label()), markersize=5, fillstyle="none", capsize=2, **style
    )
    colour = drawn.lines[0].get_color()
    _draw_sign(axes, _BOUND, x[bounded], high[bounded], colour)
    _draw_sign(axes, _WARNED, x[warned & (seen | bounded)], np.where(clean, high, y)[warned & (seen | bounded)], colour)
    # Theory far below all that was measured would squeeze the curves, so it does not set the scale.
    known = np.isfinite(theory) & ((theory > 0) | (not logarithmic))
    _draw_sign(axes, _THEORY, x[known], theory[known], "black", scales=False)
    below = clean & ~bounded
    edge: dict[str, Any] = {"transform": axes.get_xaxis_transform(), "clip_on": False}
    _draw_sign(axes, _OFF_SCALE, x[below], np.zeros(below.sum()), colour, **edge)
    _draw_sign(axes, _WARNED, x[below & warned], np.zeros((below & warned).sum()), colour, **edge)
    return colour


def _draw_sign(axes: Axes, name: str, x: Any, y: Any, colour: Any, scales: bool = True, **more: Any) -> None:
    if len(x) > 0:
        style = _STYLES[name] | {"color": colour, "gid": name, "label": "_nolegend_"} | more
        if scales:
            axes.plot(x, y, **style)
        else:
            axes.add_artist(Line2D(x, y, in_layout=False, **style))


def _legend(axes: Axes, beside: bool) -> None:
    """It holds all that the axes show, also from earlier calls."""
    handles: list[Artist]
    handles, labels = axes.get_legend_handles_labels()
    for name, style in _STYLES.items():
        if any(line.get_gid() == name for line in axes.lines):
            handles.append(Line2D([], [], color="grey", **style))
            labels.append(name)
    place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1, 1), "frameon": False} if beside else {}
    axes.legend(handles, labels, fontsize="small", **place)


def _scatter(trace: pd.DataFrame, ax: Axes | None) -> Axes:
    points = trace[trace["estimate_re"].notna()].groupby(["label", "snr_db"], sort=False)
    if not 1 <= len(points) <= _MAX_TRACED_POINTS:
        raise CampaignError(
            f"a scatter takes from 1 to {_MAX_TRACED_POINTS} points, and this trace has estimates for {len(points)}; "
            "choose some rows. Receivers that search, and functions, give no estimates"
        )
    axes = ax or _new_axes()
    for (label, snr_db), own in points:
        name = _literal(f"{label}, {snr_db:.4g} dB")
        axes.plot(own["estimate_re"], own["estimate_im"], ".", markersize=2, alpha=0.5, label=name, rasterized=True)
    sent = trace[["sent_re", "sent_im"]].drop_duplicates()
    axes.plot(sent["sent_re"], sent["sent_im"], "k+", label="constellation")
    axes.set(xlabel="In-phase", ylabel="Quadrature", aspect="equal")
    _legend(axes, beside=ax is None)
    return axes
