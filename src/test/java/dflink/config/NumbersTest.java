package dflink.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "0.8+j0.3, 0.8, 0.3",
        "0.8 - i*0.3, 0.8, -0.3",
        "-j2, 0, -2",
        "(1-j1e-2), 1, -0.01",
        "\u20130.25, -0.25, 0",
        "1e\u22123\u20122j, 0.001, -2",
        "1.5D-03, 0.0015, 0",
        "2.d1+1d0j, 20, 1"
    })
    void numbersAsEngineersAndTypesettersWriteThem(String text, double re, double im) {
        assertThat(Numbers.complex(text)).contains(new Complex(re, im));
    }

    @ParameterizedTest
    @ValueSource(strings = {"j2j", "1j2", "0\u201310", "\u2013", "3d", "(0.25)"})
    void nearNumbersAreNone(String text) {
        assertThat(Numbers.complex(text)).isEmpty();
    }

    @Test
    void numbersReadBackExactly() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            Complex z =
                    new Complex(Math.scalb(random.nextGaussian(), random.nextInt(400) - 200), random.nextGaussian());
            assertThat(Numbers.complex(Numbers.format(z))).contains(z);
        }
    }
}
