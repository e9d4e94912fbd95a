package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Alphabet;
import dflink.signal.modem.Symbols;
import dflink.theory.Noise;
import dflink.theory.equaliser.DetectionOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Runs a {@link ScalarDetector} lane by lane and writes its error counts over any that are there. It serves receivers that have
 * no batch form, and the lanes that single precision cannot be trusted with.
 */
final class ScalarFallback {
    private final Circuit circuit;
    private final ReceiverInput signals;
    private final double amplitude;
    private final List<Lane> lanes = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Lane(int lane, int rows, int[] sent, List<Constellation> constellations, ScalarDetector detector) {}

    /** Makes the detector of a trial. The system has no column for a stream that carries nothing. */
    interface Designer {
        ScalarDetector design(KnownChannel system, long trial);
    }

    private ScalarFallback(Circuit circuit, ReceiverInput signals, Noise noise) {
        this.circuit = circuit;
        this.signals = signals;
        amplitude = noise.amplitude();
        circuit.eachStep(() -> {
            for (int i = 0; i < lanes.size(); i++) {
                decide(lanes.get(i));
            }
        });
    }

    /** For the lanes of a drawn matrix in which any of the rows {@code flags} is set. */
    static void wire(
            Circuit circuit,
            LaneMatrix a,
            Noise noise,
            ReceiverInput signals,
            int[] flags,
            Optional<Sinr> quality,
            Designer designer) {
        ScalarFallback all = new ScalarFallback(circuit, signals, noise);
        circuit.beforeDraw(() -> {
            all.lanes.clear();
            for (int lane = anySet(circuit, flags) ? 0 : LANES; lane < LANES; lane++) {
                if (isSet(circuit, flags, lane)) {
                    Lane made = all.design(lane, a.read(lane), noise, designer);
                    all.lanes.add(made);
                    quality.ifPresent(rows -> all.report(made, rows));
                }
            }
        });
    }

    /** For a fixed matrix, with one detector for all lanes in which any of the rows {@code flags} is set. */
    static void wire(Circuit circuit, KnownChannel system, ReceiverInput signals, int[] flags, Designer designer) {
        ScalarFallback all = new ScalarFallback(circuit, signals, system.noise());
        int[] sent = Ranks.natural(system.a().columns());
        List<ScalarDetector> made = new ArrayList<>();
        circuit.beforeDraw(() -> {
            all.lanes.clear();
            for (int lane = anySet(circuit, flags) ? 0 : LANES; lane < LANES; lane++) {
                if (made.isEmpty()) {
                    made.add(designer.design(system, circuit.trial(lane)));
                }
                all.lanes.add(new Lane(lane, system.a().rows(), sent, system.constellations(), made.get(0)));
            }
        });
    }

    private static boolean anySet(Circuit circuit, int[] flags) {
        for (int flag : flags) {
            if (flag != ZERO && circuit.rows().anyAbove(flag, 0)) {
                return true;
            }
        }
        return false;
    }

    static boolean isSet(Circuit circuit, int[] flags, int lane) {
        for (int flag : flags) {
            if (circuit.get(flag, lane) != 0) {
                return true;
            }
        }
        return false;
    }

    private Lane design(int lane, Matrix a, Noise noise, Designer designer) {
        Alphabet alphabet = signals.symbols().alphabet();
        Cancellation.check();

        int[] sent = IntStream.range(0, a.columns())
                .filter(k -> alphabet.constellation(k, lane).bits() > 0)
                .toArray();
        List<Constellation> constellations = Arrays.stream(sent)
                .mapToObj(k -> alphabet.constellation(k, lane))
                .toList();
        KnownChannel system =
                new KnownChannel(a.selectColumns(sent), noise, constellations, sent, DetectionOrder.INDEX);
        return new Lane(
                lane,
                a.rows(),
                sent,
                constellations,
                sent.length == 0 ? observation -> sent : designer.design(system, circuit.trial(lane)));
    }

    private void report(Lane lane, Sinr quality) {
        double[] sinr = lane.detector.sinr();
        for (int k = 0; k < quality.streams(); k++) {
            int place = Arrays.binarySearch(lane.sent, k);
            quality.set(circuit, k, lane.lane, place < 0 ? 0 : sinr[place]);
        }
    }

    private void decide(Lane lane) {
        Cancellation.check();

        Symbols symbols = signals.symbols();
        int l = lane.lane;
        Matrix noise = new Matrix(lane.rows, 1);
        for (int i = 0; i < lane.rows; i++) {
            int unit = signals.noise() + i * ENTRY;
            int mismatch = signals.mismatch().isPresent() ? signals.mismatch().getAsInt() + i * ENTRY : ZERO;
            noise.set(
                    i,
                    0,
                    amplitude * circuit.get(unit, l) - circuit.get(mismatch, l),
                    amplitude * circuit.get(unit + ROW, l) - circuit.get(mismatch + ROW, l));
        }
        int[] points = new int[lane.sent.length];
        Matrix values = new Matrix(points.length, 1);
        for (int i = 0; i < points.length; i++) {
            Constellation c = lane.constellations.get(i);
            int value = symbols.value(lane.sent[i]);
            points[i] = symbols.alphabet().sent(c, symbols.level(lane.sent[i]), l);
            // A modulo precoder sends no point of the constellation; any other value is taken at full precision.
            boolean onGrid = Math.abs(circuit.get(value, l) - c.re(points[i]))
                            + Math.abs(circuit.get(value + ROW, l) - c.im(points[i]))
                    < 1e-6;
            values.set(
                    i,
                    0,
                    onGrid ? c.re(points[i]) : circuit.get(value, l),
                    onGrid ? c.im(points[i]) : circuit.get(value + ROW, l));
        }
        int[] decided = lane.detector.decide(
                new ScalarDetector.Observation(symbols.alphabet(), points, values, noise, circuit.trial(l)));
        // A stream that carries nothing on this draw must not keep the errors of the draw before.
        for (int k = 0; k < symbols.count(); k++) {
            circuit.setInt(signals.errorCounts() + k * ROW, l, 0);
        }
        for (int i = 0; i < points.length; i++) {
            circuit.setInt(
                    signals.errorCounts() + lane.sent[i] * ROW,
                    l,
                    Alphabet.errorCount(lane.constellations.get(i), points[i], decided[i]));
        }
    }
}
