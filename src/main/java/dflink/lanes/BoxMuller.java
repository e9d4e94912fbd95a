package dflink.lanes;

/**
 * The constants of the Box-Muller transform. Its uniform u takes 44 bits: a signed word and 12 bits of the next give t
 * in (-1/2, 1/2), and u = t mod 1. A float is dense about 0, so both the tail (u near 0) and the deep fade (u near 1)
 * keep their digits. The polynomials are minimax fits with a relative error below 1.4e-6.
 */
final class BoxMuller {
    static final int FINE_BITS = 0x1FFF;
    static final float FINE_SCALE = 0x1p-13f;
    static final int SQRT_HALF_BITS = 0x3F3504F3;
    static final float MINUS_LN2 = -0.6931472f;

    // -ln(1 + f) / f on [sqrt(1/2) - 1, sqrt(2) - 1]
    static final float L0 = -1f;
    static final float L1 = 0.50001127f;
    static final float L2 = -0.33320305f;
    static final float L3 = 0.24905442f;
    static final float L4 = -0.20410714f;
    static final float L5 = 0.18713021f;
    static final float L6 = -0.12274431f;

    // sin(pi t / 2) / t and cos(pi t / 2), in powers of t^2, on [-1, 1]
    static final float S0 = 1.5707952f;
    static final float S1 = -0.64592594f;
    static final float S2 = 0.07950063f;
    static final float S3 = -0.004371001f;
    static final float C1 = -1.2336988f;
    static final float C2 = 0.2536532f;
    static final float C3 = -0.020813964f;
    static final float C4 = 8.596882e-4f;

    private BoxMuller() {}

    static float radius(int first, int second) {
        float t = Math.fma((float) ((second & FINE_BITS) | 1), FINE_SCALE, (float) first) * 0x1p-32f;
        int bits = Lanes.bits(t < 0 ? t + 1 : t);
        int exponent = (bits - SQRT_HALF_BITS) >> 23;
        float f = exponent == 0 ? t : Lanes.raw(bits - (exponent << 23)) - 1;
        float p = Math.fma(Math.fma(Math.fma(f, L6, L5), f, L4), f, L3);
        p = Math.fma(Math.fma(Math.fma(p, f, L2), f, L1), f, L0);
        return (float) Math.sqrt(Math.fma(p, f, exponent * MINUS_LN2));
    }

    static float sine(int word) {
        float t = word * 0x1p-31f;
        float q = t * t;
        return Math.fma(Math.fma(Math.fma(q, S3, S2), q, S1), q, S0) * t;
    }

    /** The word's lowest bit chooses the half plane. */
    static float cosine(int word) {
        float t = word * 0x1p-31f;
        float q = t * t;
        float c = Math.fma(Math.fma(Math.fma(Math.fma(q, C4, C3), q, C2), q, C1), q, 1f);
        return Lanes.raw(Lanes.bits(c) ^ (word << 31));
    }
}
