package dflink.lanes;

/** Sums of products over entries. Where {@code start} is {@link Lanes#ZERO}, every output starts from zero. */
public interface Sums {
    /** {@code out[o] = start[o] + sum_t product(a[o aNext + t aStep], b[t bStep])}; outputs are adjacent entries. */
    void dots(
            Product product, int out, int start, int outputs, int a, int aNext, int aStep, int b, int bStep, int terms);

    /** One output of {@link #dots}. */
    default void dot(Product product, int out, int start, int a, int aStep, int b, int bStep, int terms) {
        dots(product, out, start, 1, a, 0, aStep, b, bStep, terms);
    }

    /** Writes the energy of adjacent entries to the entry {@code out}, in half the work of their {@link #dot}. */
    void energy(int out, int in, int entries);

    /** {@code out = start + sum_t taps[t] in[t inStep]}, with complex taps, interleaved, that all lanes share. */
    void filter(int out, int start, float[] taps, int in, int inStep);

    /** As {@link #filter}, with real taps. */
    void filterReal(int out, int start, float[] taps, int in, int inStep);

    /**
     * One step of one-sided Jacobi: rotates two columns until their first {@code measured} entries are orthogonal.
     * The rows {@code normA} and {@code normB} hold the energies of those parts and are kept up to date. The row
     * {@code skew} gains the squared cosine that there was between the two.
     */
    void orthogonalise(int a, int b, int measured, int length, int normA, int normB, int skew);
}
