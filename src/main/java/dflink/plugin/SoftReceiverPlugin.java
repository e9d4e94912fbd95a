package dflink.plugin;

/** A batch receiver that can serve the decoder of a convolutional or an LDPC code. */
public interface SoftReceiverPlugin extends BatchReceiverPlugin {
    /**
     * Returns ln P(0) / P(1) for each bit of a point's index, the highest first, by [trial][use][stream][bit]. Every
     * stream has room for {@link ReceivedBatch#bits} of them, and one with fewer uses the first.
     */
    double[] llrs(ReceivedBatch batch);

    /** Serves the links that need no LLRs. */
    @Override
    default int[] detect(ReceivedBatch batch) {
        return batch.decide(llrs(batch));
    }
}
