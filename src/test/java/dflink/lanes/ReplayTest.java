package dflink.lanes;

import static dflink.lanes.Lanes.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static void run(Circuit circuit, int steps) {
        circuit.close(new float[0]);
        circuit.use(Kernel.fastest());
        circuit.runChunk(0, 2, 1, steps);
    }

    /** Each step is x = 2 (x + calls) + 1, with the doubling as a step that is not fixed, between two that may be. */
    @ParameterizedTest
    @CsvSource({"true, 1, 1, 1", "true, 3, 2, 1", "false, 3, 2, 6", "true, 3, 2500, 7"})
    void aFixedStepRunsOnceAndItsCallsKeepTheirPlace(boolean holds, int steps, int calls, int expectedRuns) {
        Circuit circuit = new Circuit(1);
        int x = circuit.reserveRows(1);
        AtomicInteger runs = new AtomicInteger();
        circuit.eachStep(new FixedStep(() -> holds, () -> {
            runs.incrementAndGet();
            for (int i = 0; i < calls; i++) {
                circuit.rows().mix(x, 1, x, 1, ONE, 1);
            }
        }));
        circuit.eachStep(() -> circuit.fill(x, 2 * circuit.get(x, 0)));
        circuit.eachStep(FixedStep.of(() -> circuit.rows().mix(x, 1, x, 1, ONE, 1)));
        run(circuit, steps);
        assertThat(circuit.get(x, 77)).isEqualTo((2f * calls + 1) * ((1 << (2 * steps)) - 1));
        assertThat(runs).hasValue(expectedRuns);
    }

    /** Each step appends its digit to x. The last early step has no design to overtake. */
    @ParameterizedTest
    @CsvSource({"1, 13425", "2, 14235235"})
    void anEarlyStepOvertakesLaterDesignsOnlyIfItRunsOnce(int steps, int expected) {
        Circuit circuit = new Circuit(1);
        int x = circuit.reserveRows(1);
        IntFunction<FixedStep> append =
                digit -> FixedStep.of(() -> circuit.rows().mix(x, 10, x, digit, ONE, 1));
        circuit.beforeTrial(() -> circuit.clear(x, 1));
        circuit.beforeDraw(append.apply(1));
        circuit.eachStep(append.apply(2));
        circuit.eachStepEarly(append.apply(3));
        circuit.beforeDraw(append.apply(4));
        circuit.eachStepEarly(append.apply(5));
        run(circuit, steps);
        assertThat(circuit.get(x, 0)).isEqualTo((float) expected);
    }

    @Test
    void aStepThatIsWronglyCalledFixedFailsAtOnce() {
        Stream.<Consumer<Circuit>>of(
                        Circuit::step,
                        Circuit::draw,
                        circuit -> circuit.get(ONE, 0),
                        circuit -> circuit.rows().anyAbove(ONE, 0),
                        circuit -> circuit.survivors().rebase(ONE, 1))
                .forEach(step -> {
                    Circuit circuit = new Circuit(1);
                    circuit.eachStep(FixedStep.of(() -> step.accept(circuit)));
                    assertThatThrownBy(() -> run(circuit, 1))
                            .isInstanceOfAny(IllegalStateException.class, IndexOutOfBoundsException.class);
                });
    }
}
