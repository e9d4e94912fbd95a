import matplotlib.pyplot as plt
import numpy as np
import pytest

import dflink

AWGN = {"snr_db": [0, 3, 6], "channel": "awgn", "modulation": "bpsk"}
ANTENNAS = {"channel": "rayleigh", "sweep": {"channel.rx": [1, 2, 3]}}


def legend(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def sign(axes, name):
    return np.concatenate([line.get_xydata() for line in axes.lines if line.get_gid() == name])


def test_a_curve_has_its_intervals_and_theory():
    results = dflink.run(AWGN)
    axes = dflink.plot(results)

    line, _, (bars,) = axes.containers[0]
    np.testing.assert_allclose(line.get_xydata().astype(float), results[["snr_db", "ber"]])
    np.testing.assert_allclose(np.array(bars.get_segments())[..., 1], results[["ber_low", "ber_high"]])
    np.testing.assert_allclose(sign(axes, "theory")[:, 1], results.ber_theory)
    assert (axes.get_yscale(), legend(axes)) == ("log", ["mmse-dfe", "theory"])


def test_points_with_warnings_are_ringed():
    with pytest.warns(dflink.ResultWarning):
        results = dflink.run(AWGN | {"snr_db": [0, 8, 30], "stop": {"bits": 5e4}})
    axes = dflink.plot(results)

    assert list(sign(axes, "has a warning")[:, 0]) == [8, 30]
    assert sign(axes, "no errors: upper bound").tolist() == [[30, results.ber_high[2]]]


def test_labels_stay_text_in_axes_that_are_given():
    results = dflink.run(AWGN)
    _, axes = plt.subplots()
    for label in ["_first", r"$\nonsense$"]:
        assert dflink.plot(results.assign(label=label), ax=axes, x="ebn0_db", y="ser") is axes
    axes.figure.savefig("plot.png")

    assert legend(axes)[:2] == [" _first", r"\$\nonsense\$"]
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Eb/N0 (dB)", "Symbol error rate")


def test_a_sweep_at_one_snr_and_its_targets_go_against_the_swept_key():
    search = dflink.run(ANTENNAS | {"target": {"ber": 1e-2}})

    assert dflink.plot(dflink.run(ANTENNAS | {"snr_db": 0})).get_xlabel() == "Receive antennas"
    for table in [search, dflink.at_ber(search)]:
        line = dflink.plot(table).containers[0][0]
        np.testing.assert_allclose(line.get_xydata().astype(float), dflink.at_ber(search)[["channel_rx", "snr_db"]])


def test_a_trace_is_a_scatter():
    assert len(dflink.plot(dflink.trace(AWGN, 100)).lines[0].get_xdata()) == 100


@pytest.mark.parametrize(("keys", "words"), [({"x": "rx"}, "^x: "), ({"y": "bler"}, "no point has a bler")])
def test_an_axis_that_the_results_lack_is_refused(keys, words):
    with pytest.raises(dflink.CampaignError, match=words):
        dflink.plot(dflink.run(AWGN), **keys)
