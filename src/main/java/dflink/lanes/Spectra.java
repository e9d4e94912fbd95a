package dflink.lanes;

/** The inner steps of finding singular values. */
public interface Spectra {
    /** Bisection settles the bits of a float, from this one down. */
    int FIRST_BIT = 1 << 30;

    /** This leaves a relative error below 2e-6. */
    int LAST_BIT = 1 << 5;

    /** A pivot of exactly zero becomes this share of its diagonal entry. */
    float MIN_PIVOT = 0x1p-24f;

    /**
     * One step of one-sided Jacobi: rotates two columns until their first {@code measured} entries are orthogonal.
     * The rows {@code normA} and {@code normB} hold the energies of those parts and are kept up to date. The row
     * {@code skew} gains the squared cosine that there was between the two.
     */
    void orthogonalise(int a, int b, int measured, int length, int normA, int normB, int skew);

    /**
     * The squared singular value of a real bidiagonal matrix that has {@code smaller} others below it, by bisection.
     * Adjacent entries at {@code squares} hold the squares of the diagonal, which are positive, and between them those
     * beside it. The stationary qd transform has one negative pivot for each value below its shift,
     * and keeps the digits of small ones.
     */
    void bisect(int out, int squares, int size, int smaller);
}
