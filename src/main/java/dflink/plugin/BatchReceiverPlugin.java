package dflink.plugin;

/** A receiver for any link that is a matrix with set constellations, which decides thousands of trials in one call. */
public interface BatchReceiverPlugin extends Plugin {
    /** Returns an index into each stream's points, by [trial][use][stream]. */
    int[] detect(ReceivedBatch batch);
}
