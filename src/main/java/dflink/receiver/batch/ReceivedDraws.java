package dflink.receiver.batch;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.lanes.Pass;
import dflink.lanes.Span;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.plugin.ReceivedBatch;
import dflink.receiver.ReceiverInput;
import dflink.signal.Complexes;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Symbols;
import java.util.Arrays;
import java.util.function.Consumer;

/** Forms y = A x + n in double precision and at its true size, in an earlier pass, and collects it with A into batches. */
final class ReceivedDraws {
    private final ReceiverInput input;
    private final int rows;
    private final int streams;

    /** What gives A and the noise their true size. */
    private final double amplitude;

    private final Matrices matrices;

    private double[] h = new double[0];
    private double[] y = new double[0];

    /** Each stream's points by their bits, as the plug-in gets them. */
    private double[][] points = new double[0][];

    private Constellation[] constellations = new Constellation[0];

    /** Writes each lane's A, as {@link LaneMatrix#readAll} does. */
    @FunctionalInterface
    private interface Matrices {
        void read(double[] stack, int first, double amplitude);
    }

    ReceivedDraws(ReceiverInput input, LaneMatrix drawn) {
        this(input, drawn.rows(), drawn::readAll);
    }

    ReceivedDraws(ReceiverInput input, Matrix fixed) {
        this(input, fixed.rows(), (stack, first, amplitude) -> {
            double[] one = fixed.times(amplitude).interleaved();
            for (int draw = first; draw < first + LANES; draw++) {
                System.arraycopy(one, 0, stack, draw * one.length, one.length);
            }
        });
    }

    private ReceivedDraws(ReceiverInput input, int rows, Matrices matrices) {
        this.input = input;
        this.rows = rows;
        this.matrices = matrices;
        streams = input.symbols().streams();
        amplitude = Math.sqrt(input.trueNoise() / input.level().variance());
    }

    Symbols symbols() {
        return input.symbols();
    }

    void wire(Circuit circuit, Consumer<ReceivedBatch> detector) {
        Span span = circuit.span();
        // A batch is held twice: as it is collected, and as the plug-in has it.
        circuit.reserveOutside(4L * Double.BYTES * span.drawsPerCall() * rows * (streams + span.uses()));
        circuit.atSetUp(() -> {
            h = new double[2 * span.drawsPerCall() * rows * streams];
            y = new double[2 * span.drawsPerCall() * span.uses() * rows];
            constellations = input.symbols().constellations();
            points = Arrays.stream(constellations).map(ReceivedDraws::byLabel).toArray(double[][]::new);
        });
        circuit.lookAhead(Pass.SIGNALS, () -> {
            circuit.beforeDraw(() -> matrices.read(h, span.placeInCall(circuit.draw()), amplitude));
            circuit.eachStep(() -> receive(span.placeInCall(circuit.draw()), circuit.step(), span.uses()));
            circuit.afterDraw(() -> {
                if (span.endsCall(circuit.draw())) {
                    detector.accept(batch(span.placeInCall(circuit.draw()) + LANES, span.uses()));
                }
            });
        });
    }

    private static double[] byLabel(Constellation c) {
        double[] parts = new double[2 * c.size()];
        for (int index = 0; index < c.size(); index++) {
            parts[2 * c.label(index)] = c.re(index);
            parts[2 * c.label(index) + 1] = c.im(index);
        }
        return parts;
    }

    private void receive(int firstDraw, int use, int uses) {
        Complexes noise = input.noise().at(0);
        Complexes mismatch = input.mismatch().orElse(null);
        double deviation = Math.sqrt(input.trueNoise());
        double[] x = new double[2 * streams];
        for (int lane = 0, draw = firstDraw; lane < LANES; lane++, draw++) {
            for (int k = 0; k < streams; k++) {
                int label = constellations[k].label(input.symbols().point(constellations[k], k, 0, lane));
                x[2 * k] = points[k][2 * label];
                x[2 * k + 1] = points[k][2 * label + 1];
            }
            for (int i = 0, at = 2 * draw * rows * streams; i < rows; i++) {
                double re = deviation * noise.re(i, lane) - (mismatch == null ? 0 : amplitude * mismatch.re(i, lane));
                double im = deviation * noise.im(i, lane) - (mismatch == null ? 0 : amplitude * mismatch.im(i, lane));
                for (int k = 0; k < x.length; k += 2, at += 2) {
                    re += h[at] * x[k] - h[at + 1] * x[k + 1];
                    im += h[at] * x[k + 1] + h[at + 1] * x[k];
                }
                int out = 2 * ((draw * uses + use) * rows + i);
                y[out] = re;
                y[out + 1] = im;
            }
        }
    }

    private ReceivedBatch batch(int draws, int uses) {
        return new ReceivedBatch(
                draws,
                uses,
                rows,
                streams,
                first(y, 2 * draws * uses * rows),
                first(h, 2 * draws * rows * streams),
                input.trueNoise(),
                Arrays.stream(points).map(double[]::clone).toArray(double[][]::new));
    }

    private static double[] first(double[] all, int length) {
        return length == all.length ? all : Arrays.copyOf(all, length);
    }
}
