package dflink.receiver.batch;

import dflink.receiver.Diagnosis;
import dflink.stats.Section;
import dflink.stats.Totals;

/**
 * Checks the scale of a plug-in's LLRs. A true LLR below 1/4 in size has the wrong sign at least 44 % of the time. If
 * such LLRs are mostly right, they are too small: Viterbi's rounding loses them, and sum-product does not trust them.
 */
final class SmallLlrs {
    static final Diagnosis DIAGNOSIS = tally -> tally.totals(SmallLlrs.SECTION)
            .filter(counts -> counts[0] >= 1000 && counts[1] < 0.35 * counts[0])
            .map(counts ->
                    "the receiver's LLRs are too small, which harms Viterbi and sum-product decoding: those below 0.25 are mostly right; "
                            + "divide the distances by the noise variance, or give hard decisions a size of 1 or more");

    private static final String SECTION = "small llrs";

    private long small;
    private long wrong;

    void add(double llr, boolean sentOne) {
        if (Math.abs(llr) < 0.25) {
            small++;
            wrong += (llr < 0) == sentOne ? 0 : 1;
        }
    }

    /** Returns the chunk's section and starts anew. */
    Section take() {
        Section counts = new Totals(SECTION, (double) small, (double) wrong);
        small = 0;
        wrong = 0;
        return counts;
    }
}
