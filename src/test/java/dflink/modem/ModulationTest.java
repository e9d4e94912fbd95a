package dflink.modem;

import static dflink.Runs.assertBer;
import static dflink.Runs.assertRefused;
import static dflink.Runs.assertSameBer;
import static dflink.Runs.campaign;
import static dflink.Runs.point;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.results.Point;
import dflink.theory.errors.ErrorRates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Constellations that are no grids, through whole links. */
class ModulationTest {
    /** The points of 16qam, each at the place of its label, and at three times their size. */
    private static final String QAM =
            "{points: [-3-3j, -3-1j, -3+3j, -3+1j, -1-3j, -1-1j, -1+3j, -1+1j, 3-3j, 3-1j, 3+3j, 3+1j, 1-3j, 1-1j, 1+3j, 1+1j]}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 16, channel: awgn, modulation: 16psk",
                "snr_db: 3, channel: awgn, modulation: 32psk",
                "snr_db: 22, channel: {type: rayleigh, tx: 2, rx: 3}, receiver: zf, modulation: {per_stream: [16psk, 64psk]}"
            })
    void pskMeetsItsClosedForm(String link) {
        Point point = point("stop: {bits: 3e5}, " + link);
        assertBer(point, point.number("ber_theory"));
    }

    @Test
    void importanceSamplingCoversPsk() {
        Point point = point("snr_db: 30, channel: awgn, modulation: 16psk, method: importance");
        assertBer(point, point.number("ber_theory"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 12, channel: awgn",
                "snr_db: 16, channel: {type: rayleigh, tx: 2, rx: 2}, receiver: {type: mmse-dfe, order: vblast}",
                "snr_db: 16, channel: {type: rayleigh, tx: 2, rx: 2}, receiver: ml",
                "snr_db: 22, channel: {type: rayleigh, tx: 2, rx: 1}, receiver: ml",
                "snr_db: 14, channel: {type: isi, taps: [1, 0.5j], block: 50}, receiver: ml",
                "snr_db: 14, channel: {type: isi, taps: [1, 0.5j], block: 50}",
                "snr_db: 14, channel: {type: rayleigh, tx: 2, rx: 2}, transmitter: {type: svd, power: water-filling}",
                "snr_db: 6, channel: awgn, code: {type: convolutional, k: 58}",
                "snr_db: 9, channel: {type: rayleigh, tx: 2, rx: 2}, code: {type: convolutional, k: 58}",
                "snr_db: 12, channel: awgn, code: {type: reed-solomon, n: 15, k: 11}"
            })
    void ownPointsActAsTheGridThatTheyCopy(String link) {
        String keys = "stop: {bits: 1.5e5}, " + link + ", modulation: ";
        Point own = point(keys + QAM);
        assertSameBer(own, point(keys + "16qam"));
        assertThat(own.get("modulation")).contains("16points");
    }

    /** In natural order, the middle one of 4-PAM's three boundaries costs two bits. */
    @Test
    void aPointsPlaceIsItsLabel() {
        Point point = point("snr_db: 13, channel: awgn, modulation: {points: [-3, -1, 1, 3]}, stop: {bits: 1e6}");
        assertBer(point, ErrorRates.q(Math.sqrt(0.4 * Math.pow(10, 1.3))));
        assertThat(point.get("ber_theory")).isEmpty();
    }

    @Test
    void pointsWithAMeanAreSlicedAndNoted() {
        String keys = "snr_db: 8, channel: awgn, modulation: {points: [0, 1]}, stop: {bits: 3e5}";
        assertBer(point(keys), ErrorRates.q(Math.sqrt(Math.pow(10, 0.8))));
        assertThat(campaign(keys).notes()).anyMatch(note -> note.contains("50 % of the points' energy"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "modulation: {points: [1, -1, 1j, -1]}          | point 1, counted from 0, is repeated as point 3",
                "modulation: {points: [1, -1, 1j, 1.0000001]}   | to five digits",
                "modulation: {points: [0, 0]}                   | repeated",
                "modulation: {points: [1, .inf]}                | finite",
                "modulation: {points: [1, .nan]}                | finite",
                "modulation: {points: [1, -1, 1j]}              | a power of two",
                "modulation: {points: [[1, 1], [-1, 1]]}        | such as 1-3j",
                "modulation: [1, 1j, -1, -1j]                   | {points: [...]}",
                "modulation: 64cross                            | 32cross",
                "modulation: 32cross, receiver: lr-dfe          | 32cross is no part of a lattice",
                "modulation: 16psk, transmitter: thp            | 16psk is no part of a lattice",
                "modulation: {points: [1, 1j]}, receiver: lr-dfe | 2points is no part of a lattice",
                "modulation: 32cross, method: importance        | does not cover this modulation"
            })
    void whatCannotWorkIsRefused(String keys, String reason) {
        assertRefused("snr_db: 10, channel: {type: rayleigh, tx: 2, rx: 2}, " + keys)
                .hasMessageContaining(reason);
    }
}
