package dflink.link;

import java.util.List;

/**
 * How a link's trials are run and counted.
 *
 * @param steps of a trial
 * @param batches of a chunk
 * @param uses the channel uses of a trial, times the users that are counted in it
 * @param senders how many each send the energy in snr_db
 * @param slots what each slot of a tally counts
 * @param bursts whether bursts are counted
 */
public record TrialShape(int steps, int batches, long uses, int senders, List<Slot> slots, boolean bursts) {
    /** One stream of one user. */
    public record Slot(int user, int stream) {}
}
