package dflink.monitor;

import static dflink.lanes.Lanes.LANES;

import dflink.code.Code;
import dflink.code.ReceivedWords;
import dflink.lanes.Circuit;
import dflink.stats.Evidence;
import dflink.stats.Interval;
import dflink.stats.Moments;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * Counts a coded link's wrong codewords, the slicer's wrong bits before decoding, and the decoders' iterations. The
 * codewords of one trial fail together, so the interval of their error rate is taken over trials.
 */
public final class CodewordMonitor implements Monitor {
    private static final String SECTION = "codewords";

    // The section starts with the five sums of Moments, over each trial's failed and sent codewords.
    private static final int RAW_ERRORS = 5;
    private static final int RAW_BITS = 6;
    private static final int ITERATIONS = 7;
    private static final int ITERATED_WORDS = 8;
    private static final int TRIALS_WITH_SYMBOL_ERRORS = 9;

    /** Here follow each slot's failed and sent codewords, and after them any histogram. */
    private static final int SLOTS = 10;

    @Override
    public boolean appliesTo(TrialShape shape) {
        return shape.coded();
    }

    @Override
    public Supplier<Section> wire(Circuit circuit, MonitorInput link) {
        List<OptionalInt> correctable = link.codewords().stream()
                .map(own -> own.words().sent().layer().code().correctable())
                .distinct()
                .toList();
        // Only codes that all correct the same t have one histogram: of 0 to t wrong symbols, and of more.
        int bins = correctable.size() == 1 && correctable.get(0).isPresent()
                ? correctable.get(0).getAsInt() + 2
                : 0;
        double[] sums = new double[SLOTS + 2 * link.codewords().size() + bins];
        circuit.beforeChunk(() -> Arrays.fill(sums, 0));
        circuit.afterTrial(() -> {
            for (int lane = 0; lane < LANES; lane++) {
                addTrial(sums, link, lane, bins);
            }
        });
        return () -> new Totals(SECTION, sums.clone());
    }

    private static void addTrial(double[] sums, MonitorInput link, int lane, int bins) {
        double failed = 0;
        double sent = 0;
        boolean slicerErred = false;
        for (int slot = 0; slot < link.codewords().size(); slot++) {
            if (!link.counts(link.codewords().get(slot), lane)) {
                continue;
            }
            ReceivedWords words = link.codewords().get(slot).words();
            Code code = words.sent().layer().code();
            int wrongWords = words.codewordErrors(lane);
            failed += wrongWords;
            sent += code.codewords();
            slicerErred |= words.symbolErrors(lane) > 0;
            sums[SLOTS + 2 * slot] += wrongWords;
            sums[SLOTS + 2 * slot + 1] += code.codewords();
            sums[RAW_ERRORS] += words.rawErrors(lane);
            sums[RAW_BITS] += code.sentBits().length;
            sums[ITERATIONS] += words.iterations(lane);
            sums[ITERATED_WORDS] += code.iterates() ? 1 : 0;
            for (int codeword = 0; bins > 0 && codeword < code.codewords(); codeword++) {
                sums[sums.length - bins + Math.min(bins - 1, words.wrongSymbols(codeword, lane))]++;
            }
        }
        Moments.addTrial(sums, failed, sent);
        sums[TRIALS_WITH_SYMBOL_ERRORS] += slicerErred ? 1 : 0;
    }

    @Override
    public Map<String, Object> columns(Tally tally, TrialShape shape) {
        if (shape.weighted()) {
            return Replicas.columns(tally);
        }
        double[] sums = tally.totals(SECTION).orElseThrow();
        Moments codewords = Moments.of(sums);
        Interval interval = evidence(tally).interval();
        // The slicer errs in more trials than the decoder, which narrows its own interval.
        Interval slicer =
                Interval.of(tally.errors().symbols(), tally.counts().trials(), (long) sums[TRIALS_WITH_SYMBOL_ERRORS]);
        Map<String, Object> columns = new HashMap<>(Map.of(
                "codewords", (long) codewords.sent(),
                "codeword_errors", (long) codewords.errors(),
                "bler", codewords.rate(),
                "bler_low", interval.low(),
                "bler_high", interval.high(),
                "stream_bler", byStream(sums, shape),
                "raw_ber", sums[RAW_ERRORS] / sums[RAW_BITS],
                "mean_iterations", sums[ITERATIONS] / sums[ITERATED_WORDS],
                "ser_low", slicer.low(),
                "ser_high", slicer.high()));
        int histogram = SLOTS + 2 * shape.slots().size();
        if (histogram < sums.length) {
            columns.put(
                    "codeword_histogram",
                    Arrays.stream(sums, histogram, sums.length)
                            .mapToObj(count -> count / codewords.sent())
                            .toList());
        }
        return columns;
    }

    public static Evidence evidence(Tally tally) {
        return tally.evidence(Moments.of(tally.totals(SECTION).orElseThrow()), false);
    }

    private static List<Double> byStream(double[] sums, TrialShape shape) {
        return ErrorMonitor.rates(
                shape, TrialShape.Slot::stream, slot -> sums[SLOTS + 2 * slot], slot -> sums[SLOTS + 2 * slot + 1]);
    }
}
