"""An interrupt is sent when the progress bar shows that the first point is finished, so nothing here is timed."""

import io
import signal
import sys
import time

import numpy as np
import pytest

import dflink
from dflink import _job

ENDLESS = {"snr_db": [0, 100], "channel": "awgn", "stop": {"max_bits": 1e15}}


class InterruptingTerminal(io.StringIO):
    def isatty(self):
        return True

    def write(self, text):
        first = "1/2 points" in text and "1/2 points" not in self.getvalue()
        length = super().write(text)
        if first:
            signal.raise_signal(signal.SIGINT)
        return length


@pytest.fixture(autouse=True)
def no_earlier_interrupt(monkeypatch):
    monkeypatch.setattr(_job, "_last_interrupt", -np.inf)


@pytest.fixture(autouse=True)
def interrupts_are_raised():
    """A shell's background job inherits an ignored SIGINT, and the endless campaigns would then never end."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.parametrize("out", [None, "results"])
def test_an_interrupt_keeps_the_finished_points(monkeypatch, out):
    monkeypatch.setattr(sys, "stderr", InterruptingTerminal())
    with pytest.warns(dflink.ResultWarning, match="interrupted with 1 of 2 points finished"):
        results = dflink.run(ENDLESS, out)

    assert list(results.stop_reason) == ["precision", "interrupted"]
    assert sys.stderr.getvalue().startswith("\rcampaign [")
    assert out is None or list(dflink.read("results/campaign.parquet").bits) == list(results.bits)
    assert dflink.run(ENDLESS | {"snr_db": 0}).bit_errors[0] == results.bit_errors[0]


def stuck(y, h, noise_variance, points):
    signal.raise_signal(signal.SIGINT)
    time.sleep(1000)


def test_an_interrupt_reaches_into_a_function_and_a_second_is_raised(monkeypatch):
    monkeypatch.setattr(_job, "_DOUBLE_INTERRUPT_SECONDS", 1000)
    with pytest.warns(dflink.ResultWarning, match="interrupted with 0 of 2"):
        dflink.run(ENDLESS | {"receiver": stuck})
    with pytest.raises(KeyboardInterrupt):
        dflink.run(ENDLESS | {"receiver": stuck})


def test_work_without_points_raises():
    with pytest.raises(KeyboardInterrupt):
        dflink.trace(ENDLESS | {"receiver": stuck})
    with pytest.raises(KeyboardInterrupt):
        dflink.run(ENDLESS | {"channel": lambda rng, trials: stuck(*4 * [None])})
