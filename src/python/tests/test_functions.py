"""NumPy functions as receivers, channels and transmitters."""

import functools
import itertools
import math
import traceback

import numpy as np
import pytest

import dflink

MIMO = {"snr_db": [5, 15], "channel": {"type": "rayleigh", "tx": 4, "rx": 4}, "stop": {"bits": 2e5}}
PHASES = itertools.count()
CODE = {"type": "convolutional", "k": 58, "llr": "exact"}


def zf(y, h, noise_variance, points):
    x = y @ np.linalg.pinv(h).transpose(0, 2, 1)
    return np.stack([abs(x[..., k, None] - own).argmin(-1) for k, own in enumerate(points)], -1)


def exact_llrs(y, h, noise_variance, points):
    """Of one stream."""
    metrics = -(abs(y[..., None] - h[:, None] * points[0]) ** 2).sum(2) / noise_variance
    bits = (np.arange(points.shape[1])[:, None] >> np.arange(int(np.log2(points.shape[1])))[::-1] & 1).T
    sums = [[np.logaddexp.reduce(metrics[..., bit == value], -1) for bit in bits] for value in (0, 1)]
    return np.moveaxis(np.subtract(*sums), 0, -1)[:, :, None]


def rayleigh(rng, trials, tx=3, gain=1.0):
    return (rng.normal(size=(trials, 1, tx)) + 1j * rng.normal(size=(trials, 1, tx))) * np.sqrt(gain / 2)


def beam(h, snr):
    return h.conj().transpose(0, 2, 1)


def diversity_ber(branches, snr):
    wrong = (1 - math.sqrt(snr / (1 + snr))) / 2
    return wrong**branches * sum(math.comb(branches - 1 + k, k) * (1 - wrong) ** k for k in range(branches))


@pytest.mark.parametrize(
    "link",
    [
        {},
        {"modulation": {"per_stream": ["bpsk", "8psk", "16qam", "4pam"]}},
        {"channel": {"type": "rayleigh", "tx": 2, "rx": 3, "block": 10, "csi_error": 0.05}},
        {"channel": {"type": "matrix", "h": np.array([[1, 0.9j], [0.2, 0.5]])}},
        {"channel": rayleigh, "transmitter": beam, "modulation": "64qam"},
        {
            "channel": {"type": "rayleigh", "tx": 4, "rx": 4, "block": 10},
            "modulation": {"points": np.array([1, 2j, -1 - 1j, -1j])},
            "pilots": {"uses": 4},
        },
        {
            "channel": {"type": "tdl", "profile": "tdl-c300", "sample_rate": 7.68e6, "tx": 2, "rx": 2, "block": 128},
            "transmitter": {"type": "ofdm", "size": 64},
            "pilots": {"uses": 2},
        },
    ],
)
def test_zero_forcing_gives_the_built_in_counts(link):
    results = dflink.run(MIMO | link | {"curves": [{"receiver": "zf"}, {"receiver": zf}], "baseline": "zf"})
    built_in, own = results[results.label == "zf"], results[results.label == "python-zf"]

    assert list(own.bits) == list(built_in.bits)
    np.testing.assert_allclose(own.bit_errors, built_in.bit_errors, atol=3)
    np.testing.assert_allclose(own.ber_ratio, 1, atol=0.002)


def test_a_precoder_serves_the_users_of_a_downlink():
    link = {"snr_db": 10, "channel": {"type": "broadcast", "tx": 4, "users": 3}, "stop": {"bits": 2e5}}
    results = dflink.run(link | {"sweep": {"transmitter": ["zf-precoder", lambda h, snr: np.linalg.pinv(h)]}})

    assert results.bit_errors[1] == pytest.approx(results.bit_errors[0], abs=3)
    np.testing.assert_allclose(results.user_rate[1], results.user_rate[0], rtol=1e-5)


@pytest.mark.parametrize("code", [CODE, {"type": "reed-solomon", "n": 15, "k": 11}, "none"])
def test_llrs_give_the_built_in_counts(code):
    link = {"snr_db": 4, "channel": {"type": "rayleigh", "rx": 2}, "code": code, "stop": {"bits": 1e5}}
    link["modulation"] = "16qam" if code == CODE else "qpsk"
    built_in, own = dflink.run(link | {"sweep": {"receiver": ["mmse", exact_llrs]}}).bit_errors

    assert own == pytest.approx(built_in, abs=10)
    assert own > 100


@pytest.mark.parametrize(
    "link",
    [{"channel": "awgn"}, {"channel": {"type": "isi", "taps": [1, 0.5]}, "transmitter": {"type": "dmt", "size": 4}}],
)
def test_llrs_that_are_too_small_are_warned_of(link):
    link = link | {"snr_db": 0, "code": CODE, "stop": {"bits": 2e5}}
    dflink.run(link | {"receiver": exact_llrs})
    with pytest.warns(dflink.ResultWarning, match="LLRs are too small"):
        dflink.run(link | {"receiver": spoilt(exact_llrs, lambda llrs: llrs / 10)}, "results")


def test_flags_are_indices_of_bpsk():
    curves = [{"receiver": "zf"}, {"receiver": lambda y, h, noise_variance, points: y.real > 0}]
    built_in, own = dflink.run({"snr_db": 0, "channel": "awgn", "modulation": "bpsk", "curves": curves}).bit_errors

    assert own == built_in


def test_a_channel_and_a_beam_give_maximum_ratio_transmission_on_any_threads():
    link = {"snr_db": [0, 5], "channel": rayleigh, "transmitter": beam, "modulation": "bpsk"}
    one, two = (dflink.run(link | {"stop": {"min_errors": 1000}}, threads=threads) for threads in (1, 2))

    assert one[["trials", "bit_errors"]].equals(two[["trials", "bit_errors"]])
    assert (abs(one.ber - [diversity_ber(3, 10 ** (snr_db / 10)) for snr_db in one.snr_db]) < 4 * one.ber_stderr).all()


def test_a_target_is_found_through_functions_and_a_path_loss():
    channel = functools.partial(rayleigh, tx=2, gain=1e-12)
    link = {"channel": channel, "transmitter": beam, "receiver": zf, "modulation": "bpsk"}
    answer = dflink.at_ber(dflink.run(link | {"target": {"ber": diversity_ber(2, 2), "tolerance_db": 0.2}})).iloc[0]

    assert answer.snr_db == pytest.approx(120 + 10 * math.log10(2), abs=0.4)


def test_keywords_are_options_that_can_be_swept():
    link = {"snr_db": 0, "channel": {"type": rayleigh, "block": 2}, "transmitter": beam, "modulation": "bpsk"}
    results = dflink.run(link | {"sweep": {"channel.tx": range(1, 3)}})

    assert list(results.channel_tx) == [1, 2]
    assert list(results.bits / results.trials) == [2, 2]
    assert (abs(results.ber - [diversity_ber(tx, 1) for tx in (1, 2)]) < 4 * results.ber_stderr).all()


def test_options_arrive_as_they_were_given():
    options, seen = {"a": 3, "b": -1e-9, "c": 0.5 - 2j, "d": True, "e": "1e3", "f": "j"}, []

    def spy(h, snr, a, b=0, c=0, d=False, e="", f=None):
        seen.append({"a": a, "b": b, "c": c, "d": d, "e": e, "f": f})
        return beam(h, snr)

    dflink.analyze({"snr_db": 0, "channel": "awgn", "transmitter": {"type": spy} | options})
    assert repr(seen[0]) == repr(options)


def test_an_argument_that_is_taken_for_decibels_is_warned_of():
    with pytest.warns(dflink.ResultWarning, match="calls its argument snr_db, but gets snr"):
        dflink.analyze({"snr_db": 0, "channel": "awgn", "transmitter": lambda h, snr_db: h})


def test_a_function_may_keep_and_change_its_arguments():
    kept = []

    def spy(y, h, noise_variance, points):
        decided = zf(y, h, noise_variance, points)
        kept.append((y, h, noise_variance))
        points[:] = 0
        return decided

    assert dflink.run(MIMO | {"snr_db": 20, "receiver": spy}).ber[0] < 0.03
    assert {(y.shape, h.shape) for y, h, _ in kept} == {((4096, 1, 4), (4096, 4, 4))}
    assert len({h[0, 0, 0] for _, h, _ in kept}) == len(kept) > 1
    assert kept[0][2] == pytest.approx(0.01)
    assert np.mean(abs(kept[0][1]) ** 2) == pytest.approx(1 / 4, rel=0.02)


def test_a_functions_counts_are_never_resumed_from():
    def guess(y, h, noise_variance, points):
        return zf(y, h, noise_variance, points) * right

    campaign = MIMO | {"snr_db": 15, "curves": [{"receiver": "zf"}, {"receiver": guess}]}
    right = 1
    first = dflink.run(campaign, "results")
    right = 0
    with pytest.warns(dflink.ResultWarning, match="earlier results are kept"):
        second = dflink.run(campaign, "results")

    assert second.seconds[0] == first.seconds[0]
    assert second.ber[1] == pytest.approx(0.5, abs=0.01)


def test_functions_are_analysed_and_traced():
    link = {"snr_db": 3, "channel": functools.partial(rayleigh, gain=100), "transmitter": beam}
    for draw in dflink.analyze(link, draws=3).itertuples():
        assert draw.sinr_db[0] == pytest.approx(3 + 10 * np.log10(np.sum(abs(draw.h) ** 2)))

    own, built_in = (dflink.trace(MIMO | {"receiver": receiver}, 50) for receiver in (zf, "zf"))
    assert own.decided_re.equals(built_in.decided_re)


@pytest.mark.parametrize("key", ["receiver", "channel", "transmitter"])
@pytest.mark.parametrize("good_calls", [0, 5])
def test_an_exception_comes_back_with_its_traceback(key, good_calls):
    calls = []

    def faulty(*arguments):
        calls.append(1)
        if len(calls) > good_calls:
            raise ZeroDivisionError("no pivot")
        return {"receiver": zf, "channel": rayleigh, "transmitter": beam}[key](*arguments)

    with pytest.raises(ZeroDivisionError, match="no pivot") as caught:
        dflink.run(MIMO | {key: faulty}, "results")

    assert traceback.extract_tb(caught.tb)[-1].name == "faulty"
    assert len(calls) == good_calls + 1
    assert dflink.run(MIMO | {"name": "next"}, "results").bits.all()


def spoilt(function, change):
    return lambda *arguments: change(function(*arguments))


def with_one(value):
    def change(array):
        array = array.astype(np.result_type(array, value))
        array[3, 0, 0] = value
        return array

    return change


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"receiver": spoilt(zf, lambda x: x[:, 0])}, r"shape \(4096, 4\), .*here \(4096, 1, 4\)"),
        ({"receiver": spoilt(zf, lambda x: x + 0j)}, "complex128 .*must return indices"),
        ({"receiver": spoilt(zf, lambda x: None)}, "returned a NoneType"),
        ({"receiver": spoilt(zf, with_one(np.nan))}, r"NaN at \[3, 0, 0\]"),
        ({"receiver": spoilt(zf, with_one(0.5))}, r"invalid index 0.5 at \[3, 0, 0\]"),
        ({"receiver": spoilt(zf, with_one(-1))}, r"invalid index -1 at \[3, 0, 0\]"),
        ({"receiver": spoilt(zf, with_one(2**32))}, r"invalid index 4294967296 at \[3, 0, 0\]"),
        ({"receiver": zf, "code": CODE}, "decoder needs LLRs"),
        ({"receiver": spoilt(exact_llrs, with_one(np.nan)), "channel": "awgn", "code": CODE}, r"NaN at \[3, 0, 0, 0\]"),
        ({"receiver": beam}, r"must take the arguments \(y, h, noise_variance, points\)"),
        ({"receiver": lambda y, h, n, p, k: 0}, "needs 'k'"),
        ({"receiver": {"type": zf, "k": 1}}, "receiver.k: .*no such key"),
        ({"channel": spoilt(rayleigh, lambda h: h[:, 0])}, r"shape \(257, 3\), and it must be \(trials, rx, tx\)"),
        ({"channel": spoilt(rayleigh, lambda h: h[:257])}, r"shape \(257, 1, 3\), .*here \(4096, "),
        ({"channel": spoilt(rayleigh, with_one(np.nan))}, r"NaN at \[3, 0, 0\]"),
        ({"channel": lambda rng, trials: rayleigh(np.random.default_rng(0), trials)}, "same draws for every seed"),
        ({"channel": lambda rng, trials: rayleigh(rng, trials, gain=rng.lognormal())}, "depend on each other"),
        ({"transmitter": spoilt(beam, lambda f: f[:, :3])}, r"\(trials, tx, streams\), here \(257, 4, any\)"),
        ({"transmitter": spoilt(beam, lambda f: f * np.exp(1j * next(PHASES))), "channel": "awgn"}, "on each call"),
        ({"transmitter": spoilt(beam, lambda f: 0 * f)}, "all zeros"),
        ({"transmitter": spoilt(beam, with_one(np.inf))}, r"inf at \[3, 0, 0\]"),
    ],
)
def test_what_a_function_does_wrong_is_named(keys, words):
    with pytest.raises(dflink.CampaignError, match=words):
        dflink.run(MIMO | keys)


def test_a_channel_that_ignores_its_generator_is_warned_of():
    with pytest.warns(dflink.ResultWarning, match="counts do not repeat"):
        dflink.run(MIMO | {"channel": lambda rng, trials: rayleigh(np.random.default_rng(), trials)})
