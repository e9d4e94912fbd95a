package dflink.theory.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.modem.Constellation;
import org.junit.jupiter.api.Test;

class ErrorRatesTest {
    @Test
    void agreesWithTheTextbookForms() {
        double snr = 20;
        double x = Math.sqrt(snr / 5);
        assertThat(ErrorRates.q(3)).isCloseTo(1.349898031630095e-3, withinPercentage(1e-9));
        assertThat(ErrorRates.awgn(Constellation.pam(1), snr).ber())
                .isCloseTo(ErrorRates.q(Math.sqrt(2 * snr)), withinPercentage(1e-8));
        assertThat(ErrorRates.awgn(Constellation.qam(4), snr).ber())
                .isCloseTo(
                        (3 * ErrorRates.q(x) + 2 * ErrorRates.q(3 * x) - ErrorRates.q(5 * x)) / 4,
                        withinPercentage(1e-8));
        assertThat(ErrorRates.awgn(Constellation.qam(4), snr).ser())
                .isCloseTo(1 - Math.pow(1 - 1.5 * ErrorRates.q(x), 2), withinPercentage(1e-8));
        double p = (1 - Math.sqrt(snr / (1 + snr))) / 2;
        assertThat(ErrorRates.rayleigh(Constellation.pam(1), snr, 1).ber()).isCloseTo(p, withinPercentage(1e-6));
        assertThat(ErrorRates.rayleigh(Constellation.pam(1), snr, 2).ber())
                .isCloseTo(p * p * (3 - 2 * p), withinPercentage(1e-6));
    }

    @Test
    void keepsItsDigitsAtAnExtremeSnr() {
        assertThat(ErrorRates.rayleigh(Constellation.pam(1), 1e15, 2).ber())
                .isCloseTo(3 / 16e30, withinPercentage(1e-4));
    }
}
