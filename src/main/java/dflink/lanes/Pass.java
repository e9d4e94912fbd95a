package dflink.lanes;

/**
 * One run through a chunk's draws. A plug-in that takes thousands of trials at once must be given its inputs before its
 * outputs are needed. Draws follow from the seed alone, so the circuit makes them once to collect those inputs, and
 * again to go on from the outputs.
 */
public enum Pass {
    /** As far as the channel's estimate, for a transmitter. */
    CHANNELS,
    /** As far as the received signal, for a receiver. */
    SIGNALS,
    /** To the monitors. Most links have no other. */
    COUNTS
}
