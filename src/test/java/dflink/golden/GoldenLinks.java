package dflink.golden;

import dflink.engine.Benchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The links that {@link GoldenTest} pins, in groups of one file each. A link is the inside of a YAML flow mapping. */
final class GoldenLinks {
    private static final String FIXED_USER = "{type: matrix, h: [[1, 0.3], [0, 1]]}";
    private static final String OTHER_USER = "{type: matrix, h: [[0.4, 1j], [1.2, 0.1]]}";
    private static final String FADING_USER = "{type: rayleigh, tx: 2, rx: 2}";

    private static final Map<String, String> CHANNELS = new TreeMap<>(Map.ofEntries(
            Map.entry("awgn", "awgn"),
            Map.entry("rayleigh", "{type: rayleigh, tx: 2, rx: 3, block: 6}"),
            Map.entry(
                    "rayleigh-estimated",
                    "{type: rayleigh, tx: 2, rx: 2, k_factor: 1, tx_correlation: 0.3, csi_error: 0.01, block: 6}"),
            Map.entry("matrix", "{type: matrix, h: [[1, 0.5j], [0.2, 0.8]], noise_covariance: [[1, 0.3], [0.3, 1]]}"),
            Map.entry("matrix-singular", "{type: matrix, h: [[1, 1], [1, 1]]}"),
            Map.entry(
                    "matrix-draws",
                    "{type: matrix, draws: [[[1, 0.5j], [0.2, 0.8]], [[0.3, 1], [-0.9, 0.4j]]], block: 6}"),
            Map.entry("isi", "{type: isi, taps: [1, 0.5j], block: 24}"),
            Map.entry("isi-matrix", "{type: isi, taps: [[[1, 0.3], [0.2, 0.9]], [[0.4, 0], [0.1j, 0.5]]], block: 24}"),
            Map.entry("rayleigh-isi", "{type: rayleigh-isi, profile_db: [0, -3], block: 60}"),
            Map.entry("rayleigh-isi-antennas", "{type: rayleigh-isi, profile_db: [0, -3], tx: 2, rx: 2, block: 36}"),
            Map.entry("doppler", "{type: rayleigh-isi, profile_db: [0, -3], doppler: 0.002, block: 12}"),
            Map.entry("broadcast", "{type: broadcast, tx: 2, users: 2, block: 6}"),
            Map.entry("pilots", "{type: rayleigh, tx: 2, rx: 3, block: 6}, pilots: {uses: 2}"),
            Map.entry("cdma", "{type: cdma, users: 2, chips: 3}"),
            Map.entry("cdma-fading", "{type: cdma, users: 3, chips: 7, signatures: gold, fading: rayleigh}"),
            Map.entry("cdma-delayed", "{type: cdma, users: 2, chips: 4, delays: [0, 1.5], block: 24}"),
            Map.entry("multicast", "{type: multicast, users: [" + FIXED_USER + ", " + OTHER_USER + "]}"),
            Map.entry("multicast-fading", "{type: multicast, users: [" + FADING_USER + ", " + FIXED_USER + "]}"),
            Map.entry(
                    "switching",
                    "{type: multicast, switching: true, users: [" + FIXED_USER + ", " + OTHER_USER + "]}")));

    private static final List<String> TRANSMITTERS = List.of(
            "plain",
            "{type: linear, f: [[1, 0.2], [0, 1j]]}",
            "svd",
            "gmd",
            "ucd",
            "{type: df-precoder, bits: 6}",
            "thp",
            "{type: cyclic-prefix, size: 3}",
            "{type: zero-padding, size: 3}",
            "{type: guard-period, size: 3}",
            "{type: vector-coding, size: 3, power: water-filling}",
            "{type: dmt, size: 4, bits: 8}",
            "jet",
            "alamouti",
            "beamforming",
            "time-sharing",
            "{type: ofdm, size: 12}",
            "rzf");

    /** The first is the transmitter's own receiver, which is the only one that thp takes. */
    private static final List<String> RECEIVERS = List.of(
            "method: monte-carlo",
            "receiver: mf",
            "receiver: zf",
            "receiver: mmse",
            "receiver: {type: zf-dfe, order: sorted-qr}",
            "receiver: {type: mmse-dfe, order: vblast}",
            "receiver: ml",
            "receiver: lr-dfe",
            "receiver: {type: adaptive-dfe, training: 12, feedforward_taps: 3}",
            "receiver: k-best",
            "method: importance");

    private static final String MIMO = "snr_db: 12, channel: {type: rayleigh, tx: 3, rx: 3, block: 2}, ";
    private static final String PROAKIS = "snr_db: 12, channel: {type: isi, taps: proakis-b, block: 60}, ";
    private static final String USERS =
            "snr_db: 6, channel: {type: cdma, chips: 7, signatures: gold, delays: [0, 2.5, 4], block: 30}, ";
    private static final String MULTICAST =
            "snr_db: 10, channel: {type: multicast, users: [" + FIXED_USER + ", " + OTHER_USER + "]}, ";

    /** The options and the paths through the code that the combinations do not reach. */
    private static final List<String> OPTIONS = List.of(
            MIMO + "receiver: {type: mmse-dfe, order: power}",
            MIMO + "receiver: {type: zf-dfe, order: [2, 0, 1], feedback: genie}",
            MIMO + "modulation: {per_stream: [8psk, 4pam, 32qam]}, receiver: {type: mmse-dfe, order: vblast}",
            MIMO + "modulation: 8psk, receiver: ml",
            MIMO + "modulation: 16qam, transmitter: {type: thp, criterion: zf}",
            MIMO + "transmitter: {type: svd, power: water-filling}",
            MIMO + "transmitter: {type: gmd, streams: 2}",
            MIMO + "transmitter: {type: df-precoder, bits: 8, loading: gap, norm: 2}",
            MIMO + "transmitter: {type: df-precoder, bits: 8, loading: orthogonal}",
            MIMO + "transmitter: {type: df-precoder, bits: 9, loading: equal}",
            MIMO + "transmitter: {type: linear, covariance: [[2, 1, 0], [1, 2, 1], [0, 1, 2]], root: eigen}",
            MIMO + "method: importance, receiver: {type: zf-dfe, order: vblast}",
            MIMO + "method: importance, transmitter: {type: svd, power: water-filling}",
            MIMO + "outage_rate: 6, method: importance",
            "snr_db: 20, channel: {type: rayleigh, tx: 2, rx: 2, k_factor: 4}, method: importance",
            MIMO + "outage_rate: 6, stop: {watch: outage}",
            MIMO + "outage_rate: 6, baseline: a, curves: [{label: a, receiver: zf}, {label: b}]",
            "snr_db: 25, channel: {type: rayleigh-isi, profile_db: [0, -4], block: 20}, method: importance",
            "snr_db: 20, channel: {type: rayleigh, tx: 2}, transmitter: alamouti, method: importance",
            "snr_db: 16, channel: {type: isi, taps: [1, 0.5], block: 8}, transmitter: {type: dmt, size: 4}, method: importance",
            "snr_db: 12, channel: {type: rayleigh, tx: 3, rx: 2, rx_correlation: 0.6, gain_db: -3, block: 8}, receiver: ml",
            "snr_db: 20, channel: {type: rayleigh, tx: 2, rx: 2, tx_correlation: [[1, 0], [0, 0]]}",
            "snr_db: 20, channel: {type: matrix, draws: [[[1, 1], [0, 0]], [[1, -1], [0, 0]]]}, transmitter: svd",
            "snr_db: 4, channel: {type: matrix, h: [[1, 0.6], [0.3, 1]]}, modulation: bpsk",
            "ebn0_db: 8, seed: 7, channel: awgn, modulation: 64qam",
            "snr_db: 30, channel: awgn, method: importance",
            "snr_db: 20, channel: awgn, modulation: 4pam, method: importance",
            "snr_db: 20, channel: awgn, modulation: 8psk, method: importance",
            PROAKIS + "receiver: {type: zf-dfe, feedback: genie}",
            PROAKIS + "receiver: {type: mmse-dfe, feedback_taps: 1}",
            PROAKIS + "receiver: {type: mmse, feedforward_taps: 9}",
            PROAKIS + "receiver: {type: zf-dfe, feedforward_taps: 7, delay: 5}",
            PROAKIS + "receiver: {type: mmse-dfe, feedforward_taps: 5, front_end: matched}",
            PROAKIS + "receiver: {type: adaptive-dfe, algorithm: lms}",
            PROAKIS + "receiver: {type: adaptive-dfe, algorithm: lms, step: 1}",
            PROAKIS + "receiver: {type: adaptive-dfe, algorithm: nlms, step: 0.3}",
            PROAKIS + "modulation: 4pam, transmitter: {type: thp, criterion: zf}",
            PROAKIS + "modulation: 8psk, receiver: ml",
            PROAKIS + "method: importance, receiver: {type: mmse-dfe, feedforward_taps: 15, feedback_taps: 2}",
            PROAKIS + "transmitter: {type: guard-period, size: 4, power: pass-space, root: symmetric}",
            PROAKIS + "transmitter: {type: guard-period, size: 4, power: water-filling, bits: 8}",
            PROAKIS + "transmitter: {type: dmt, size: 8, power: water-filling, gap_db: 3}",
            "snr_db: 10, channel: {type: isi, taps: [1, 0.7], noise_taps: [1, 0.5], normalize: true, block: 60}",
            "snr_db: 10, channel: {type: isi, autocorrelation: [1, 0.45], block: 60}, receiver: zf-dfe",
            "snr_db: 10, channel: {type: rayleigh-isi, profile_db: [0, -3], block: 60}, receiver: {type: mmse-dfe, feedforward_taps: 4}",
            "snr_db: 10, channel: {type: rayleigh-isi, profile_db: [0, -3], rx: 2, doppler: 0.001, block: 100}",
            USERS + "receiver: mmse-dfe",
            USERS + "receiver: {type: mmse-dfe, structure: user-by-user}",
            USERS + "receiver: {type: zf-dfe, structure: causal, order: [2, 0, 1]}",
            USERS + "receiver: {type: mmse-dfe, feedforward_taps: 3, order: power}",
            "snr_db: 8, channel: {type: isi, taps: [[[1, 0.3], [0.2, 0.9]], [[0.4, 0], [0, 0.5]]], block: 24}, method: importance, receiver: {type: mmse-dfe, structure: user-by-user}",
            "snr_db: 6, channel: {type: cdma, chips: 4, signatures: walsh, powers_db: [0, 6]}, modulation: bpsk",
            MULTICAST + "transmitter: {type: jet, form: gmd, uses: 4, covariance: white}",
            MULTICAST + "transmitter: {type: jet, form: upper-lower, covariance: white}",
            MULTICAST + "transmitter: {type: jet, bits: 4}",
            MULTICAST + "transmitter: {type: time-sharing, bits: 3}",
            "snr_db: 10, channel: {type: multicast, users: [" + FADING_USER + ", " + FADING_USER
                    + "]}, transmitter: {type: jet, covariance: white}",
            MULTICAST + "transmitter: {type: jet, covariance: [[2, 1j], [-1j, 1]]}",
            MULTICAST + "transmitter: {type: jet, form: gmd, covariance: white, r: 1.05}",
            MIMO + "transmitter: {type: thp, unbiased: false}",
            PROAKIS + "transmitter: {type: thp, unbiased: false}",
            PROAKIS + "transmitter: water-filling",
            PROAKIS + "transmitter: {type: cyclic-prefix, size: 6, power: water-filling, bits: 10}",
            PROAKIS + "transmitter: {type: guard-period, size: 3, root: generalised-cholesky}",
            PROAKIS + "transmitter: {type: guard-period, size: 3, root: ruu-symmetric}",
            "snr_db: 9, channel: {type: isi, pulse: [0.2, 0.7, 1j, 0.5, 0.1], oversampling: 2, block: 60}",
            "snr_db: 9, channel: {type: isi, taps: [[[1], [0.3j]], [[0.5], [0.4]]], noise_taps: [[[1, 0], [0.8, 0.6]], [[0.4j, 0], [0, -0.3]]], block: 30}",
            "snr_db: 9, channel: {type: isi, taps: [[[1], [0.3j]]], noise_taps: [[[1, 0], [0.8, 0.6]], [[0.4j, 0], [0, -0.3]]], block: 30}, receiver: {type: adaptive-dfe, training: 12, feedforward_taps: 3}",
            "snr_db: 9, channel: {type: rayleigh, tx: 2, rx: 2, csi_error: 0.1, csi_error_at: transmitter, block: 6}, transmitter: ucd",
            "snr_db: 9, channel: {type: matrix, h: [[10, 5j], [2, 8]], normalize: true, noise_covariance: [[1, 0.3], [0.3, 1]], csi_error: 0.1, block: 6}");

    private static final String TDL =
            "snr_db: 12, channel: {type: tdl, delay_spread_ns: 200, sample_rate: 1e6, block: 24, ";
    private static final String OFDM = "transmitter: {type: ofdm, size: 8}, ";
    private static final String DOWNLINK =
            "snr_db: 12, channel: {type: broadcast, tx: 3, gains_db: [0, -4, 2], block: 4";

    /** Delay profiles, pilots, the downlink, and constellations that are no grids. */
    private static final List<String> WIRELESS = List.of(
            TDL + "profile: tdl-a}, receiver: {feedforward_taps: 8}",
            TDL + "profile: tdl-d, doppler_hz: 500}",
            TDL + "profile: tdl-b, tx: 2, rx: 2}, transmitter: {type: cyclic-prefix, size: 4}, receiver: mmse",
            OFDM + TDL + "profile: tdl-e, tx: 2, rx: 2, rx_correlation: 0.5, doppler_hz: 2000}",
            OFDM + TDL + "profile: tdl-c, tx: 2, rx: 2}, pilots: {uses: 2}, outage_rate: 2",
            OFDM + TDL + "profile: tdl-d, tx: 2, rx: 2, doppler_hz: 2000}, pilots: {uses: 3}, receiver: ml",
            OFDM + TDL
                    + "profile: tdl-c, tx: 2, rx: 2, doppler_hz: 2000}, pilots: {uses: 2, estimator: ls}, code: {type: convolutional, k: 40}",
            OFDM + PROAKIS + "pilots: {uses: 1}",
            OFDM + "snr_db: 9, channel: {type: isi, taps: [1, 0.7], noise_taps: [1, 0.5], block: 8}",
            "snr_db: 9, channel: {type: rayleigh, tx: 2, rx: 2, k_factor: 1, tx_correlation: 0.3, rx_correlation: 0.6j, block: 6}, pilots: {uses: 3}",
            "snr_db: 9, channel: {type: matrix, h: [[1, 0.5j], [0.2, 0.8]], block: 6}, pilots: {uses: 2, estimator: ls}",
            DOWNLINK + "}, transmitter: mrt, receiver: per-user",
            DOWNLINK + "}, transmitter: zf-precoder, code: {type: convolutional, k: 20}",
            DOWNLINK + ", csi_error: 0.05}, transmitter: rzf",
            DOWNLINK + ", csi_error: 0.05}, transmitter: {type: thp, criterion: zf}",
            DOWNLINK + "}, transmitter: {type: thp, unbiased: false}, code: {type: convolutional, k: 20}",
            "snr_db: 60, channel: {type: broadcast, tx: 2, users: 3, block: 64}, transmitter: rzf",
            "snr_db: 9, channel: {type: broadcast, h: [[1, 0.5j], [0.2, 0.8]]}, transmitter: thp",
            MIMO + "modulation: {per_stream: [16psk, 32cross, {points: [0, 1, 2j, -1-1j]}]}, receiver: {order: vblast}",
            MIMO + "modulation: {points: [0, 1, 2j, -1-1j]}, receiver: ml",
            "snr_db: 16, channel: awgn, modulation: 128cross, code: {type: convolutional, k: 22}");

    private static final String NR = "code: {type: nr-ldpc, k: 20, n: 48, iterations: 4}";

    /** Each code and each way from a receiver to a decoder. */
    private static final List<String> CODES = Stream.concat(
                    Stream.of(
                                    "code: none",
                                    "code: {type: convolutional, k: 70}",
                                    "code: {type: convolutional, k: 70, rate: 3/4, interleaver: random, llr: max-log}",
                                    "code: {type: convolutional, k: 20, generators: [4, 7, 5], interleaver: rows, bit_order: 3gpp}, modulation: 64qam",
                                    "code: {type: wifi-ldpc, n: 648, rate: 3/4, iterations: 2, offset: 0.1}",
                                    "code: {type: nr-ldpc, k: 20, n: 48, schedule: flooding, iterations: 30}",
                                    "code: {type: nr-ldpc, k: 10, n: 120, decoder: sum-product}, modulation: 4096qam",
                                    "code: {type: nr-ldpc, k: 20, n: 48, decoder: sum-product, schedule: flooding}",
                                    "code: {type: ldpc, matrix: [[1, 1, 0, 1], [0, 1, 1, 1], [1, 0, 1, 0]]}",
                                    "code: {type: reed-solomon, n: 15, k: 11, interleave: 2}",
                                    "code: kp4",
                                    "code: kr4, modulation: 4pam")
                            .map(code -> "snr_db: 3, channel: awgn, " + code),
                    Stream.of(
                                    MIMO + "modulation: 16qam",
                                    MIMO + "modulation: 8psk, receiver: {type: zf-dfe, order: [2, 0, 1]}",
                                    MIMO + "modulation: 16qam, receiver: {feedback: real, order: vblast}",
                                    MIMO + "modulation: 16qam, receiver: mf",
                                    MIMO + "modulation: 8qam, receiver: ml",
                                    MIMO + "modulation: 16qam, transmitter: thp",
                                    MIMO + "modulation: 16qam, transmitter: ucd",
                                    MIMO + "modulation: 16qam, transmitter: svd",
                                    MIMO + "receiver: {order: vblast}",
                                    MIMO + "receiver: lr-dfe",
                                    "snr_db: 8, channel: {type: rayleigh, tx: 3, rx: 3, block: 24, csi_error: 0.05}, receiver: {order: vblast}",
                                    "snr_db: 50, channel: {type: rayleigh, tx: 2, rx: 2, tx_correlation: 0.999999, block: 5}, receiver: zf-dfe",
                                    "snr_db: 1, channel: {type: cdma, users: 3, chips: 4}",
                                    "snr_db: 3, channel: {type: rayleigh-isi, profile_db: [0, -3], block: 20}",
                                    PROAKIS + "modulation: 16qam",
                                    PROAKIS + "modulation: 16qam, transmitter: thp",
                                    PROAKIS + "modulation: 16qam, transmitter: {type: zero-padding, size: 4}",
                                    PROAKIS
                                            + "modulation: 16qam, transmitter: {type: cyclic-prefix, size: 4}, receiver: mmse",
                                    PROAKIS + "transmitter: {type: dmt, size: 8, bits: 24}",
                                    USERS + "modulation: 16qam, receiver: {structure: user-by-user}",
                                    MULTICAST
                                            + "modulation: 16qam, transmitter: {type: jet, form: upper-lower, covariance: white}",
                                    MULTICAST + "modulation: 64qam, transmitter: time-sharing",
                                    MULTICAST + "modulation: 64qam, transmitter: alamouti")
                            .map(link -> link + ", " + NR))
            .toList();

    private static final String BACKPLANE =
            "modulation: 4pam, channel: {type: touchstone, file: configs/backplane/thru.s4p, baud: 20e9, precursors: 2, postcursors: 20, ";
    private static final String BURSTS = "snr_db: 12, modulation: 4pam, channel: {type: isi, taps: [1, 0.9]}, ";
    private static final String RS = "code: {type: reed-solomon, n: 15, k: 11, interleave: 2}";

    /** Measured channels, 1/(1+D) precoding, and Reed-Solomon codes in the steady state. */
    private static final List<String> WIRELINE = List.of(
            BACKPLANE + "block: 30}, snr_db: 20",
            BACKPLANE
                    + "block: 30, amplitude: 0.4, tx_ffe: [-0.1, 0.9], ctle: {dc_gain_db: -6}, phase: 0.1, aggressors: [configs/backplane/fext.s2p]}, noise_density: 1e-13",
            BACKPLANE
                    + "phase: 0}, snr_db: 26, receiver: {feedforward_taps: 4, feedback_taps: 4}, transmitter: one-plus-d, method: importance, "
                    + RS,
            PROAKIS + "modulation: 64qam, transmitter: one-plus-d",
            USERS + "transmitter: one-plus-d, receiver: {structure: user-by-user}",
            BURSTS + RS,
            BURSTS + RS + ", method: importance",
            BURSTS + RS + ", transmitter: one-plus-d, receiver: ml",
            BURSTS + RS + ", receiver: {type: adaptive-dfe, training: 12, feedforward_taps: 3}");

    private GoldenLinks() {}

    /** The links that differ only in what follows {@code common}. */
    record Group(String name, String common, List<String> links) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Group> groups() {
        List<String> combinations = TRANSMITTERS.stream()
                .flatMap(transmitter ->
                        RECEIVERS.stream().map(receiver -> "transmitter: " + transmitter + ", " + receiver))
                .toList();
        List<Group> groups = new ArrayList<>();
        CHANNELS.forEach(
                (name, channel) -> groups.add(new Group(name, "snr_db: 9, channel: " + channel + ", ", combinations)));
        groups.add(new Group("options", "", OPTIONS));
        groups.add(new Group("codes", "", CODES));
        groups.add(new Group("wireless", "", WIRELESS));
        groups.add(new Group("wireline", "", WIRELINE));
        groups.add(new Group(
                "workloads",
                "",
                Benchmark.WORKLOADS.values().stream()
                        .map(mapping -> mapping.substring(1, mapping.length() - 1))
                        .toList()));
        return groups;
    }
}
