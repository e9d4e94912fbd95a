package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Ranks;
import dflink.linalg.Triangular;
import dflink.signal.LaneFft;
import dflink.signal.algebra.LaneMatrix;
import dflink.theory.GainRule;
import dflink.theory.Noise;
import dflink.theory.equaliser.Criterion;
import dflink.theory.spectrum.Taps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The linear receivers of a block with a cyclic prefix. Its matrix is circulant, so they are one small filter a tone
 * between an FFT and its inverse. White noise stays white under the FFT, so it is drawn by tone.
 */
public final class CirculantEqualiser {
    private final List<Matrix> filters = new ArrayList<>();
    private final double[] sinr;

    /** From the matrix of each tone. */
    public CirculantEqualiser(List<Matrix> tones, Noise noise, Criterion criterion) {
        int tx = tones.get(0).columns();
        int rx = tones.get(0).rows();
        double[] gains = new double[tx];
        List<Matrix> biased = tones.stream()
                .map(h -> biased(h, noise.designVariance(), criterion))
                .toList();
        for (int f = 0; f < tones.size(); f++) {
            double[] own = biased.get(f).times(tones.get(f)).realDiagonal();
            Arrays.setAll(gains, k -> gains[k] + own[k] / tones.size());
        }
        Matrix unbias = Matrix.diagonal(
                Arrays.stream(gains).map(gain -> gain > 0 ? 1 / gain : 0).toArray());
        double[] variances = new double[tx];
        for (int f = 0; f < tones.size(); f++) {
            Matrix forward = unbias.times(biased.get(f));
            Matrix residual = forward.times(tones.get(f)).minus(Matrix.identity(tx));
            Matrix both = new Matrix(tx, rx + tx);
            both.put(0, 0, forward.times(noise.amplitude()));
            both.put(0, rx, residual);
            filters.add(both);
            Arrays.setAll(
                    variances,
                    k -> variances[k]
                            + (noise.designVariance() * Taps.ofRow(forward, k).energy()
                                            + Taps.ofRow(residual, k).energy())
                                    / tones.size());
        }
        for (int k = 0; k < tx; k++) {
            if (!(gains[k] > 0) || GainRule.isLost(variances[k])) {
                variances[k] = Double.POSITIVE_INFINITY;
                guess(k);
            }
        }
        sinr = IntStream.range(0, tx * tones.size())
                .mapToDouble(i -> 1 / variances[i % tx])
                .toArray();
    }

    /** Makes a stream's error noise alone, so large that its symbols have no say. */
    private void guess(int stream) {
        for (Matrix tone : filters) {
            for (int j = 0; j < tone.columns(); j++) {
                tone.set(stream, j, j == 0 ? Math.sqrt(GainRule.LOST_VARIANCE) : 0, 0);
            }
        }
    }

    private static Matrix biased(Matrix h, double noise, Criterion criterion) {
        if (criterion == Criterion.MF) {
            return h.adjoint();
        }
        Qr qr = Qr.regularised(h, Math.max(criterion.regulariser(noise), 1e-28 * h.energy() + Double.MIN_NORMAL));
        return Triangular.divideByAdjoint(qr.q().block(0, h.rows(), 0, h.columns()), qr.r())
                .adjoint();
    }

    public double[] sinr() {
        return sinr.clone();
    }

    /** Wires the receiver. Returns what loads a lane with its design. */
    public static ObjIntConsumer<CirculantEqualiser> wire(Circuit circuit, ReceiverInput signals, int size, int rx) {
        int tx = signals.symbols().count() / size;
        LaneMatrix[] weights = Stream.generate(() -> LaneMatrix.dense(circuit, tx, rx + tx))
                .limit(size)
                .toArray(LaneMatrix[]::new);
        LaneFft forward = new LaneFft(circuit, size, false);
        LaneFft inverse = new LaneFft(circuit, size, true);
        int spectrum = circuit.reserveEntries(size * tx);
        int mixed = circuit.reserveEntries(size * tx);
        MatrixDfe.wire(circuit, signals, Ranks.natural(size * tx), new MatrixDfe.Filters() {
            @Override
            public void prepare() {
                for (int k = 0; k < tx; k++) {
                    forward.transform(spectrum + k * ENTRY, signals.symbols().value(k), tx * ENTRY);
                }
                for (int f = 0; f < size; f++) {
                    LaneMatrix w = weights[f];
                    int out = mixed + f * tx * ENTRY;
                    circuit.sums()
                            .dots(
                                    Product.AB,
                                    out,
                                    ZERO,
                                    tx,
                                    w.base(),
                                    ENTRY,
                                    w.columnStep(),
                                    signals.noise() + f * rx * ENTRY,
                                    ENTRY,
                                    rx);
                    circuit.sums()
                            .dots(
                                    Product.AB,
                                    out,
                                    out,
                                    tx,
                                    w.columnAt(rx),
                                    ENTRY,
                                    w.columnStep(),
                                    spectrum + f * tx * ENTRY,
                                    ENTRY,
                                    tx);
                }
                for (int k = 0; k < tx; k++) {
                    inverse.transform(spectrum + k * ENTRY, mixed + k * ENTRY, tx * ENTRY);
                }
            }

            @Override
            public int error(int stream, int decisionErrors) {
                return spectrum + stream * ENTRY;
            }

            @Override
            public int gain(int stream) {
                return ONE;
            }
        });
        return (design, lane) -> IntStream.range(0, size).forEach(f -> weights[f].write(lane, design.filters.get(f)));
    }
}
