package dflink.lanes;

/** {@link Butterflies} in floats, and the way back through the choices of either precision. */
public interface FloatButterflies extends Butterflies {
    /**
     * Follows the survivor of state 0 back over all steps, and packs its inputs into cells of 32 bits, the first lowest.
     *
     * @param shift where the lane's {@code block} bits of choices start, in a cell's 32
     */
    void retrace(int out, int choices, int states, int steps, int block, int shift);
}
