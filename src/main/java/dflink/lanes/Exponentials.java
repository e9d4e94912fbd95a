package dflink.lanes;

/** The exponential and the logarithm from exactly rounded steps. The polynomials are minimax fits, good to 2e-7. */
final class Exponentials {
    /** exp(-80) is still a normal float. */
    static final int MAX_DECAY_BITS = Lanes.bits(Beliefs.MAX_SUM_PRODUCT_LLR);

    static final float MINUS_LOG2_E = -1.442695f;
    static final float LN2 = 0.6931472f;
    static final int HALF_ROOT_BITS = 0x3F3504F3;

    // (2^f - 1) / f on [-1/2, 1/2]
    static final float E0 = 0.693147f;
    static final float E1 = 0.24022242f;
    static final float E2 = 0.055507336f;
    static final float E3 = 0.009671513f;
    static final float E4 = 0.0013264727f;

    // ln(1 + f) / f, for 1 + f within a factor of sqrt(2) of 1
    static final float L0 = 0.99999994f;
    static final float L1 = -0.50000346f;
    static final float L2 = 0.33335608f;
    static final float L3 = -0.2497156f;
    static final float L4 = 0.19884236f;
    static final float L5 = -0.17212428f;
    static final float L6 = 0.16338143f;
    static final float L7 = -0.103787065f;

    private Exponentials() {}

    /** exp(-|x|), and never less than exp(-80). */
    static float decay(float x) {
        float power = Lanes.raw(Math.min(Lanes.bits(x) & Lanes.MAGNITUDE, MAX_DECAY_BITS)) * MINUS_LOG2_E;
        float whole = power + Lanes.MAGIC;
        float f = power - (whole - Lanes.MAGIC);
        float p = Math.fma(Math.fma(Math.fma(Math.fma(Math.fma(f, E4, E3), f, E2), f, E1), f, E0), f, 1f);
        return Lanes.raw(Lanes.bits(p) + (Lanes.bits(whole) << 23));
    }

    /** ln x, for a normal positive x. */
    static float log(float x) {
        int reduced = Lanes.bits(x) - HALF_ROOT_BITS;
        float f = Lanes.raw((reduced & Lanes.MANTISSA) + HALF_ROOT_BITS) - 1;
        float g = f * f;
        float p = Math.fma(Math.fma(Math.fma(f, L7, L6), g, Math.fma(f, L5, L4)), g, Math.fma(f, L3, L2));
        return Math.fma(Math.fma(p, g, Math.fma(f, L1, L0)), f, (reduced >> 23) * LN2);
    }
}
