"""Calls the dflink command and draws its results. Nothing is simulated or designed here."""

import json
import subprocess
import tempfile
from collections.abc import Mapping
from itertools import cycle
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd
from matplotlib.axes import Axes

ROOT = Path(__file__).resolve().parent.parent
MARKERS = "osD^vP<>"

Campaign = str | Mapping[str, Any]
"""The name of a campaign in configs/papers, or a campaign's keys."""


def _dflink(*arguments: str | Path) -> str:
    done = subprocess.run([ROOT / "dflink", *arguments], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.strip())
    return done.stdout


def _file(campaign: Campaign, folder: str) -> Path:
    if isinstance(campaign, str):
        return ROOT / "configs" / "papers" / f"{campaign}.yaml"
    file = Path(folder) / "campaign.yaml"
    file.write_text(json.dumps(campaign), encoding="utf-8")
    return file


def load(name: str) -> pd.DataFrame:
    """The committed results of a campaign in configs/papers."""
    return pd.read_parquet(ROOT / "results" / "papers" / f"{name}.parquet")


def run(name: str, campaign: Campaign) -> pd.DataFrame:
    """Simulates a campaign into results/<name>.parquet, going on from what is there."""
    with tempfile.TemporaryDirectory() as folder:
        rename = f"name={json.dumps(name)}"
        _dflink("run", _file(campaign, folder), "--set", rename, "--out", ROOT / "results", "--no-plot")
    return pd.read_parquet(ROOT / "results" / f"{name}.parquet")


def analyze(campaign: Campaign, *settings: str, draws: int | None = None) -> pd.DataFrame:
    """The design and theory of each point, or of its first random `draws`. Each setting is KEY=VALUE, as for --set."""
    with tempfile.TemporaryDirectory() as folder:
        flags = [f"--set={setting}" for setting in settings] + ([] if draws is None else [f"--draws={draws}"])
        return pd.DataFrame(json.loads(_dflink("analyze", _file(campaign, folder), "--format", "json", *flags)))


def decompose(kind: str, **keys: object) -> dict[str, Any]:
    """The factors that `dflink decompose` finds."""
    with tempfile.TemporaryDirectory() as folder:
        return dict(json.loads(_dflink("decompose", kind, _file(keys, folder), "--format", "json")))


def at_ber(name: str, ber: float, folder: str = "results/papers") -> pd.DataFrame:
    """Each curve's SNR at a BER, with its bracket and its gap to the best."""
    shown = _dflink("show", ROOT / folder / f"{name}.parquet", "--at-ber", str(ber), "--format", "json")
    return pd.DataFrame(json.loads(shown)).drop(columns=["ber", "ebn0_db"]).set_index("label")


def figure(xlabel: str, ylabel: str, title: str = "") -> Axes:
    """Empty labelled axes."""
    _, axes = plt.subplots(figsize=(7.5, 4.2), dpi=90, layout="constrained")
    axes.set(xlabel=xlabel, ylabel=ylabel, title=title)
    axes.grid(alpha=0.3)
    return axes


def _legend(axes: Axes, handles: list[Any], labels: list[str]) -> None:
    plain = [label.replace("$", r"\$") for label in labels]
    axes.legend(handles, plain, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small")


def plot_lines(axes: Axes, table: pd.DataFrame) -> None:
    """One line for each column, against the index."""
    lines = [
        axes.plot(table.index, table[column], marker=marker, markersize=4, fillstyle="none")[0]
        for column, marker in zip(table.columns, cycle(MARKERS))
    ]
    _legend(axes, lines, [str(column) for column in table.columns])


def plot_ber(points: pd.DataFrame, title: str = "") -> Axes:
    """BER against SNR with 95 % intervals, and theory dashed.

    A point without errors is drawn at its upper bound, or as a cross on the lower edge if that lies above the curve.
    """
    axes = figure("SNR (dB)", "Bit error rate", title)
    _legend(axes, *_draw_rates(axes, points, "ber"))
    return axes


def plot_bler(points: pd.DataFrame, limits: Mapping[str, float], title: str = "") -> Axes:
    """The block error rate, drawn as `plot_ber` draws the BER, with a vertical line at each named SNR."""
    axes = figure("SNR (dB)", "Block error rate", title)
    handles, labels = _draw_rates(axes, points, "bler")
    for (name, snr_db), style in zip(limits.items(), cycle(["--", ":", "-."])):
        handles.append(axes.axvline(snr_db, color="black", linestyle=style, linewidth=1))
        labels.append(name)
    _legend(axes, handles, labels)
    return axes


def _draw_rates(axes: Axes, points: pd.DataFrame, column: str) -> tuple[list[Any], list[str]]:
    axes.set_yscale("log")
    handles: list[Any] = []
    labels: list[str] = []
    for (label, curve), marker in zip(points.groupby("label", sort=False), cycle(MARKERS)):
        seen, clean = curve[curve[column] > 0], curve[curve[column] == 0]
        rates, bounds = seen[column], clean[f"{column}_high"]
        bars = [rates - seen[f"{column}_low"], seen[f"{column}_high"] - rates]
        drawn = axes.errorbar(seen.snr_db, rates, bars, marker=marker, markersize=4, fillstyle="none", capsize=2)
        colour = drawn.lines[0].get_color()
        loose = bounds > rates.min()
        axes.plot(clean.snr_db[~loose], bounds[~loose], linestyle="none", marker=7, color=colour)
        if loose.any():
            edge = axes.get_xaxis_transform()
            axes.plot(clean.snr_db[loose], [0.0] * loose.sum(), "x", color=colour, transform=edge, clip_on=False)
        if f"{column}_theory" in seen:
            axes.plot(seen.snr_db, seen[f"{column}_theory"].astype(float), "--", color="black", linewidth=0.8)
        handles.append(drawn)
        labels.append(str(label))
    return handles, labels


def curve_of(points: pd.DataFrame) -> "pd.Series[str]":
    """Each label without the one swept value that ends it."""
    return points.label.str.rsplit(", ", n=1).str[0]
