package dflink.lanes;

/** Sums of products over entries. Where {@code start} is {@link Lanes#ZERO}, every output starts from zero. */
public interface Sums {
    /** A dot product is summed in pieces of this many terms, which fixes how it is rounded. */
    int PIECE = 4;

    /** {@code out = start + sum_t product(a[t aStep], b[t bStep])}. Of the inputs, only {@code start} may be {@code out}. */
    void dot(Product product, int out, int start, int a, int aStep, int b, int bStep, int terms);

    /**
     * Several of {@link #dot}, with adjacent outputs and starts, and first factors {@code aNext} apart. All outputs take
     * a piece of {@code b} while it is in the first cache.
     */
    default void dots(
            Product product,
            int out,
            int start,
            int outputs,
            int a,
            int aNext,
            int aStep,
            int b,
            int bStep,
            int terms) {
        for (int t = 0, from = start; t == 0 || t < terms; t += PIECE, from = out) {
            int fromNext = from == Lanes.ZERO ? 0 : Lanes.ENTRY;
            for (int o = 0; o < outputs; o++) {
                dot(
                        product,
                        out + o * Lanes.ENTRY,
                        from + o * fromNext,
                        a + o * aNext + t * aStep,
                        aStep,
                        b + t * bStep,
                        bStep,
                        Math.min(PIECE, terms - t));
            }
        }
    }

    /** Writes the energy of adjacent entries to the entry {@code out}, in half the work of their {@link #dot}. */
    void energy(int out, int in, int entries);

    /** {@code out = start + sum_t taps[t] in[t inStep]}, with complex taps, interleaved, that all lanes share. */
    void filter(int out, int start, float[] taps, int in, int inStep);

    /** As {@link #filter}, with real taps. */
    void filterReal(int out, int start, float[] taps, int in, int inStep);
}
