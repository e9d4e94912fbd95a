package dflink.receiver.batch;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.lanes.Span;
import dflink.modem.Constellation;
import dflink.plugin.BatchReceiverPlugin;
import dflink.plugin.ReceivedBatch;
import dflink.plugin.SoftReceiverPlugin;
import dflink.plugin.host.PluginCall;
import dflink.signal.modem.DecisionBuffer;
import dflink.signal.modem.Symbols;

/** Keeps what a plug-in has decided for a span, and hands it to the chain when each draw comes round again. */
final class BatchDecisions {
    private final BatchReceiverPlugin plugin;
    private final boolean soft;
    private final Symbols sent;
    private final DecisionBuffer output;

    /** What each call of the span returned. */
    private int[][] labels = new int[0][];

    private double[][] llrs = new double[0][];

    private Constellation[] constellations = new Constellation[0];

    BatchDecisions(BatchReceiverPlugin plugin, boolean soft, Symbols sent, DecisionBuffer output) {
        this.plugin = plugin;
        this.soft = soft;
        this.sent = sent;
        this.output = output;
    }

    /** The batch is the one that ends with the draw under way. */
    void detect(ReceivedBatch batch) {
        int number = sent.circuit().span().call(sent.circuit().draw());
        PluginCall call = PluginCall.of(plugin, batch.trials());
        if (soft && plugin instanceof SoftReceiverPlugin demapper) {
            llrs[number] = call.get(() -> demapper.llrs(batch)).clone();
            labels[number] = call.get(() -> batch.decide(llrs[number]));
            return;
        }
        int[] decided = call.get(() -> plugin.detect(batch)).clone();
        int symbols = batch.trials() * batch.uses() * batch.streams();
        if (decided.length != symbols) {
            throw call.failure("it returned " + decided.length + " decisions for " + symbols + " symbols");
        }
        for (int at = 0; at < symbols; at++) {
            int size = constellations[at % batch.streams()].size();
            if (decided[at] < 0 || decided[at] >= size) {
                throw call.failure("it returned the invalid index " + decided[at] + " at "
                        + PluginCall.index(at, batch.uses(), batch.streams()) + ", where the stream's points are 0 to "
                        + (size - 1));
            }
        }
        labels[number] = decided;
    }

    void wire(Circuit circuit) {
        Span span = circuit.span();
        long bytesPerSymbol = Integer.BYTES + (soft ? Double.BYTES * Constellation.MAX_BITS : 0);
        circuit.reserveOutside(bytesPerSymbol * span.draws() * span.uses() * sent.streams());
        circuit.atSetUp(() -> {
            labels = new int[span.calls()][];
            llrs = new double[span.calls()][];
            constellations = sent.constellations();
        });
        circuit.eachStep(() -> {
            int call = span.call(circuit.draw());
            int first = (span.placeInCall(circuit.draw()) * span.uses() + circuit.step()) * sent.streams();
            int stride = span.uses() * sent.streams();
            output.clear(0);
            for (int k = 0; k < sent.streams(); k++) {
                decide(k, labels[call], first + k, stride);
                if (soft) {
                    demap(k, llrs[call], llrs[call].length / labels[call].length, first + k, stride);
                }
            }
        });
    }

    private void decide(int stream, int[] decided, int first, int stride) {
        Constellation c = constellations[stream];
        for (int lane = 0; lane < LANES; lane++) {
            output.setDecision(
                    stream, 0, lane, c, sent.point(c, stream, 0, lane), c.indexOfLabel(decided[first + lane * stride]));
        }
    }

    private void demap(int stream, double[] given, int room, int first, int stride) {
        for (int lane = 0; lane < LANES; lane++) {
            for (int bit = 0; bit < constellations[stream].bits(); bit++) {
                output.setLlr(stream, bit, lane, given[(first + lane * stride) * room + bit]);
            }
        }
    }
}
