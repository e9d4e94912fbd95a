"""What goes into the package's functions, and what comes out."""

import logging
import math
import os
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import dflink

H = np.array([[1, 0.5j], [-0.3 - 1e-7j, 0.8]])
AWGN = {"snr_db": [0, 3, 6], "channel": "awgn", "modulation": "bpsk"}


def test_a_run_meets_the_closed_form_and_writes_nothing():
    results = dflink.run(AWGN | {"stop": {"min_errors": 1000}})

    exact = [math.erfc(10 ** (snr_db / 20)) / 2 for snr_db in results.snr_db]
    assert (abs(results.ber - exact) < 4 * results.ber_stderr).all()
    assert os.listdir() == []


@pytest.mark.parametrize(("out", "file"), [("größe $1", "größe $1/campaign.parquet"), ("a/b.parquet", "a/b.parquet")])
def test_the_table_is_that_of_the_file(out, file):
    sweep = {"channel.rx": np.array([2, 3]), "channel.rx_correlation": (0, 0.5), "receiver.feedback": ["real", "genie"]}
    results = dflink.run({"snr_db": 5, "channel": {"type": "rayleigh", "tx": 2}, "sweep": sweep}, out)

    pd.testing.assert_frame_equal(results, pd.read_parquet(file))
    pd.testing.assert_frame_equal(results, dflink.read(out))


def test_a_run_goes_on_from_its_file():
    first = dflink.run(AWGN, "results")

    assert list(dflink.run("results/campaign.parquet", "results").seconds) == list(first.seconds)
    with pytest.warns(dflink.ResultWarning, match="earlier results are kept"):
        assert list(dflink.run(AWGN, "results", fresh=True).seconds) != list(first.seconds)


@pytest.mark.parametrize(
    "levels",
    [range(0, 5, 2), np.arange(0, 5, 2), np.linspace(0, 4, 3, dtype=np.float32), pd.Series([0, 2, 4]), "0:2:4"],
)
def test_levels_in_any_form(levels):
    campaign = AWGN | {"snr_db": levels, "seed": np.uint64(7), "stop": {"bits": np.float64(1e4)}}

    assert list(dflink.run(campaign, threads=np.int8(1)).snr_db) == [0, 2, 4]


@pytest.mark.parametrize(
    "form",
    [
        lambda: H,
        lambda: np.asfortranarray(H),
        lambda: H.tolist(),
        lambda: list(H),
        lambda: pd.DataFrame(H),
        lambda: Path("h.npy"),
        lambda: {"file": Path("h.npy")},
        lambda: {"file": "h.npy"},
        lambda: {"file": H.T, "axes": ["tx", "rx"]},
    ],
)
def test_a_matrix_in_any_form_arrives_exactly(form):
    np.save("h.npy", H)
    link = {"snr_db": 10, "channel": {"type": "matrix", "h": form()}, "receiver": "zf"}

    np.testing.assert_allclose(dflink.analyze(link).feedforward[0], np.linalg.inv(H / np.sqrt(2)), rtol=1e-13)


def test_a_large_set_of_draws_goes_whole_and_is_stored(caplog):
    draws = np.random.default_rng(1).normal(size=(300_000, 2, 2, 2)).view(complex)[..., 0]
    campaign = {"snr_db": 5, "stop": {"bits": 1e4}, "channel": {"type": "matrix", "draws": draws}}
    with caplog.at_level(logging.INFO, "dflink"):
        results = dflink.run(campaign, "results")

    assert "300000 draws of 2 rx by 2 tx" in caplog.text
    assert dflink.run("results/campaign.parquet").bit_errors[0] == results.bit_errors[0]


@pytest.mark.parametrize("key", ["draws", "taps"])
def test_a_stack_in_matlabs_order_is_warned_of(key):
    stack = np.random.default_rng(1).normal(size=(2, 2, 5))
    channel = {"type": "matrix" if key == "draws" else "isi", key: stack}
    with pytest.warns(dflink.ResultWarning, match=r"2x2x5 array is read as .* give {'file': array, 'axes': \['rx', "):
        dflink.trace(AWGN, 1, changes={"channel": channel})
    dflink.trace(AWGN, 1, changes={"channel": channel | {key: {"file": stack, "axes": ["rx", "tx", key[:-1]]}}})


def test_a_swept_stack_is_a_list_of_matrices():
    sweep = {"channel.h": np.stack([H, 2 * H])}
    sinr_db = dflink.analyze({"snr_db": 0, "channel": {"type": "matrix"}, "receiver": "zf", "sweep": sweep}).sinr_db

    np.testing.assert_allclose(sinr_db[1] - sinr_db[0], 20 * np.log10(2))


def test_flags_fractions_and_text_keep_their_meaning():
    label = 'ü 😀 "no": [1,\\ $x$'
    checks = np.array([[1, 1, 0, 1], [0, 1, 1, 1]], bool)
    curves = [
        {"label": label, "code": {"type": "convolutional", "k": 30, "rate": Fraction(3, 4)}},
        {"label": "null", "code": {"type": "ldpc", "matrix": checks}},
        {"label": "1e3", "channel": {"type": "matrix", "h": np.array(3.0), "normalize": np.True_}},
    ]
    results = dflink.run(AWGN | {"snr_db": 0, "curves": curves})

    assert list(results.label) == [label, "null", "1e3"]
    assert list(results.bits_per_use) == [30 / 48, 0.5, 1]
    assert results.ber_theory[2] == pytest.approx(math.erfc(1) / 2)


def test_a_campaign_file_finds_its_own_files_and_a_change_the_callers():
    Path("sub").mkdir()
    Path("sub/c.yaml").write_text("snr_db: 0\nchannel: {type: matrix, h: {file: h.npy}}")
    np.save("sub/h.npy", np.array([[2.0]]))
    np.save("h.npy", np.array([[3.0]]))

    assert dflink.analyze("sub/c.yaml").capacity[0] == pytest.approx(math.log2(5))
    changed = dflink.analyze(Path("sub/c.yaml"), changes={"channel.h": Path("h.npy")})
    assert changed.capacity[0] == pytest.approx(math.log2(10))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"channel": "raleigh"}, r"^campaign: channel: 'raleigh' is not known. Did you mean 'rayleigh'"),
        ({"channel": {"type": "matrix", "h": np.array([[1, np.nan]])}}, "channel.h.0.1: .*NaN"),
        ({"channel": {"type": "matrix", "h": np.ma.masked_equal([[1, 0]], 0)}}, "channel.h.0.1: .*NaN"),
        ({"channel": {"type": "matrix", "h": Path("absent.npy")}}, "cannot read .*absent.npy"),
        ({"snr_db": {1, 2}}, "snr_db: a set cannot stand"),
        ({"snr_db": np.array([])}, "snr_db: expected at least one"),
        ({"modulation": print}, "modulation: a function can only be"),
    ],
)
def test_bad_input_is_named(keys, words):
    with pytest.raises(dflink.CampaignError, match=words):
        dflink.run(AWGN | keys)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: dflink.run(AWGN, threads=0), "^threads: expected a number from 1"),
        (lambda: dflink.run(AWGN, threads=1.5), "^threads: expected a whole number"),
        (lambda: dflink.run(AWGN, fresh=True), "^fresh: "),
        (lambda: dflink.run(AWGN, "r.csv"), "^out: "),
        (lambda: dflink.run([AWGN]), "expected a mapping or a path"),
        (lambda: dflink.run("absent.yaml"), "absent.yaml"),
        (lambda: dflink.run(AWGN, changes={"snr": 1}), "^changes: snr: "),
        (lambda: dflink.analyze(AWGN | {"channel": "rayleigh"}), "add draws=N"),
        (lambda: dflink.trace(AWGN, trials=0), "^trials: "),
        (lambda: dflink.read("absent.parquet"), "no such file"),
        (lambda: dflink.decompose("lu", H), "^kind: 'lu' is not known"),
        (lambda: dflink.at_ber(dflink.run(AWGN)), "no target"),
        (lambda: dflink.at_ber(dflink.run(AWGN), 2), "^ber: "),
        (lambda: dflink.at_ber(pd.concat(2 * [dflink.run(AWGN)]), 0.01), "two rows at one SNR"),
    ],
)
def test_bad_arguments_are_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_joined_runs_are_one_curve_only_if_they_are_one_link():
    low, high = dflink.run(AWGN), {"snr_db": 7, "seed": 2, "stop": {"min_errors": 200}}

    assert 6 < dflink.at_ber(pd.concat([low, dflink.run(AWGN | high)]), 1.5e-3).snr_db[0] < 7
    with pytest.raises(dflink.CampaignError, match="different links"):
        dflink.at_ber(pd.concat([low, dflink.run(AWGN | high | {"channel": "rayleigh"})]), 0.01)


def test_warnings_point_at_the_callers_line():
    with pytest.warns(dflink.ResultWarning, match=r"curve 'mmse-dfe': at 30, 40 dB, too few") as caught:
        dflink.run(AWGN | {"snr_db": [0, 30, 40], "stop": {"bits": 1e4}})

    assert [warning.filename for warning in caught] == [__file__]


def test_a_target_that_is_not_met_is_warned_of():
    floor = {"type": "rayleigh", "csi_error": 0.5}
    with pytest.warns(dflink.ResultWarning, match="curve 'mmse-dfe': the search"):
        dflink.run({"channel": floor, "target": {"ber": 1e-3}})


def test_the_snr_at_an_error_rate_meets_the_closed_form():
    exact = math.erfc(10 ** (4 / 20)) / 2
    grid = dflink.run(AWGN | {"snr_db": [3.5, 4.5], "stop": {"min_errors": 1000}}).set_index("label")
    search = dflink.run({"channel": "awgn", "modulation": "bpsk", "target": {"ber": exact}})

    for answer in [dflink.at_ber(grid, np.float64(exact)), dflink.at_ber(search)]:
        # The interval is four standard errors wide.
        assert abs(answer.snr_db[0] - 4) < answer.snr_db_high[0] - answer.snr_db_low[0] < 0.3


def test_a_trace_has_the_runs_errors():
    campaign = AWGN | {"snr_db": 0, "stop": {"bits": 1}}
    point = dflink.run(campaign).iloc[0]
    symbols = dflink.trace(campaign, trials=point.trials)

    assert (symbols.sent_re != symbols.decided_re).sum() == point.symbol_errors


@pytest.mark.parametrize(("kind", "matrices"), [("gmd", H), ("svd", H.real), ("jet", [H, np.diag([2, 1])])])
def test_factors_multiply_out(kind, matrices):
    found = dflink.decompose(kind, matrices)

    for a, u, t in zip(np.reshape(matrices, (-1, 2, 2)), found["u"], found["t"], strict=True):
        np.testing.assert_allclose(u.conj().T @ a @ found["v"], t, atol=1e-12)
        assert t.dtype == complex


@pytest.mark.parametrize(
    "link",
    [
        lambda z: {"channel": {"type": "matrix", "h": [[1, z], [0.3, 1]]}, "transmitter": "ucd"},
        lambda z: {"channel": {"type": "isi", "taps": [1, z]}, "receiver": "zf-dfe"},
        lambda z: {"channel": {"type": "isi", "taps": [1, z]}, "transmitter": "water-filling"},
        lambda z: {"channel": {"type": "isi", "taps": [[[1, z], [0, 1]], [[z, 0], [0.2, z]]]}},
        lambda z: {
            "channel": {"type": "multicast", "users": [{"type": "matrix", "h": h} for h in ([[1, z]], [[z, 2]])]},
            "transmitter": "jet",
        },
    ],
)
def test_an_arrays_type_does_not_depend_on_its_values(link):
    kinds = [
        {key: np.iscomplexobj(value[0]) for key, value in point.items() if isinstance(value, np.ndarray | list)}
        for point in (dflink.analyze(link(z) | {"snr_db": 10}).iloc[0] for z in (0.5, 0.3 + 0.4j))
    ]

    assert kinds[0] == kinds[1]
    assert not kinds[0]["sinr_db"]
    assert any(kinds[0].values())


def test_a_wire_is_analysed_run_and_plotted():
    wire = {"type": "touchstone", "file": Path(__file__).parents[3] / "configs/backplane/thru.s4p", "baud": 26.5625e9}
    link = {"snr_db": 31, "modulation": "4pam", "receiver": {"feedforward_taps": 6, "feedback_taps": 8}}
    assert dflink.analyze(link | {"channel": wire}).taps[0].shape == (128,)
    with pytest.warns(dflink.ResultWarning, match="port order looks wrong"):
        dflink.analyze(link | {"channel": wire | {"ports": [1, 2, 3, 4]}})
    code = {"type": "reed-solomon", "n": 15, "k": 11}
    results = dflink.run(link | {"channel": wire, "code": code, "method": "importance"})
    line = dflink.plot(results, y="histogram").lines[0]
    assert list(line.get_ydata()) == list(results.codeword_histogram[0])
