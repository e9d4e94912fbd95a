package dflink.lanes;

/**
 * The constants of the Box-Muller transform. Its uniform u takes 44 bits: a signed word and 12 bits of the next give t
 * in (-1/2, 1/2), and u = t mod 1. A float is dense about 0, so both the tail (u near 0) and the deep fade (u near 1)
 * keep their digits. The polynomials are minimax fits with a relative error below 1.4e-6.
 */
final class BoxMuller {
    static final int FINE_BITS = 0x1FFF;

    /** 2^-22 + 2^-45 as raw bits. With the fine bits set in it, t is an odd multiple of 2^-45, and so never 0. */
    static final int FINE_BASE = 0x34800001;

    static final float COARSE_SCALE = 0x1p-32f;
    static final int HALF_EXPONENT = 126;
    static final float MINUS_LN2 = -0.6931472f;

    // (f - ln(1 + f)) / f^2 on [-1/2, 0]
    static final float L0 = 0.49987558f;
    static final float L1 = -0.33793774f;
    static final float L2 = 0.19433358f;
    static final float L3 = -0.49979618f;
    static final float L4 = -0.60088706f;
    static final float L5 = -0.96764594f;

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

    /** The root of -ln u, with u = (1 + f) 2^exponent. A negative t is its own f. */
    static float radius(int first, int second) {
        float t = Math.fma((float) first, COARSE_SCALE, Lanes.raw((second & FINE_BITS) | FINE_BASE));
        int bits = Lanes.bits(t);
        int exponent = Math.min(bits >>> 23, HALF_EXPONENT) - HALF_EXPONENT;
        // The sign chooses by a mask, since a branch would be mispredicted half the time.
        int reduced = Lanes.bits(Lanes.raw((bits & Lanes.MANTISSA) | (HALF_EXPONENT << 23)) - 1);
        float f = Lanes.raw(reduced ^ ((reduced ^ bits) & (bits >> 31)));
        float g = f * f;
        float p = Math.fma(Math.fma(Math.fma(f, L5, L4), g, Math.fma(f, L3, L2)), g, Math.fma(f, L1, L0));
        return (float) Math.sqrt(Math.fma(p, g, exponent * MINUS_LN2 - f));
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
