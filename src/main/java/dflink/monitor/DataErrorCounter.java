package dflink.monitor;

import static dflink.lanes.Lanes.LANES;

import dflink.code.ReceivedWords;
import dflink.code.SentWords;
import dflink.stats.Counts;
import dflink.stats.ErrorSums;
import dflink.stats.Moments;

/** Adds up a coded link's errors: the data bits after decoding, the slicer's symbols, and the trials with a wrong codeword. */
final class DataErrorCounter {
    private final MonitorInput link;
    private double[] bySlot;
    private Counts counts = Counts.NONE;
    private Moments bits = Moments.NONE;
    private Moments symbols = Moments.NONE;

    DataErrorCounter(MonitorInput link) {
        this.link = link;
        bySlot = new double[link.codewords().size() * ErrorSums.SLOT];
    }

    void addTrials() {
        for (int lane = 0; lane < LANES; lane++) {
            addTrial(lane);
        }
    }

    private void addTrial(int lane) {
        Counts trial = new Counts(1, 0, 0, 0, 0, 0);
        int failed = 0;
        for (int slot = 0, at = 0; slot < link.codewords().size(); slot++, at += ErrorSums.SLOT) {
            if (link.counts(link.codewords().get(slot), lane)) {
                ReceivedWords words = link.codewords().get(slot).words();
                SentWords sent = words.sent();
                Counts own = new Counts(
                        0,
                        0,
                        (long) sent.symbols().times() * sent.layer().streams().size(),
                        words.symbolErrors(lane),
                        sent.layer().code().dataBits().length,
                        words.dataErrors(lane));
                bySlot[at + ErrorSums.BIT_ERRORS] += (double) own.bitErrors();
                bySlot[at + ErrorSums.BITS] += (double) own.bits();
                bySlot[at + ErrorSums.SYMBOL_ERRORS] += (double) own.symbolErrors();
                bySlot[at + ErrorSums.SYMBOLS] += (double) own.symbols();
                trial = trial.plus(own);
                failed += words.codewordErrors(lane);
            }
        }
        counts = counts.plus(trial).plus(new Counts(0, Math.min(1, failed), 0, 0, 0, 0));
        bits = bits.plus(Moments.ofTrial((double) trial.bitErrors(), (double) trial.bits()));
        symbols = symbols.plus(Moments.ofTrial((double) trial.symbolErrors(), (double) trial.symbols()));
    }

    /** Returns the chunk's section and starts anew. */
    ErrorSums take() {
        ErrorSums sums = new ErrorSums(counts, bits, symbols, bySlot, (double) counts.trialErrors(), 0, 0);
        bySlot = new double[bySlot.length];
        counts = Counts.NONE;
        bits = Moments.NONE;
        symbols = Moments.NONE;
        return sums;
    }
}
