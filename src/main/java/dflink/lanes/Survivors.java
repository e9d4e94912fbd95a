package dflink.lanes;

/**
 * The steps of the Viterbi algorithm. State {@code s} is reached by the branches {@code s + c states}, one for each
 * choice {@code c}, and branch {@code b} leaves state {@code b >> choiceBits}. The choices of one time are packed into
 * the rows of {@code choices} from {@code at} on, {@link #statesPerWord} to each.
 */
public interface Survivors {
    static int statesPerWord(int choiceBits) {
        return Integer.highestOneBit(Integer.SIZE / choiceBits);
    }

    /** Adds the index of each lane's point, from its level entry, to {@code inputs} by or, shifted left. */
    void readInputs(int level, int bitsRe, int[] inputs, int inputsAt, int shift);

    /** Adds, compares and selects. Each branch has {@code dimensions} rows at {@code expected}. */
    void advance(
            int next,
            int metrics,
            int states,
            int choiceBits,
            int received,
            int expected,
            int dimensions,
            int[] choices,
            int at);

    /** Moves each lane's state in {@code ends} back by one time, and adds the input, shifted left, by exclusive or. */
    void retrace(int[] ends, int states, int choiceBits, int[] choices, int at, int[] inputs, int inputsAt, int shift);

    /** Subtracts each lane's best metric from all of its metrics, so that they keep their digits over a long block. */
    void rebase(int metrics, int states);
}
