package dflink.monitor;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.stats.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Each user's bit errors in each lane, over a chunk. The counter of all errors fills it, since it reads the same numbers.
 * A lane's trials of one chunk are one independent sample, so no square need be taken for each trial.
 */
final class UserCounts {
    private final int[] userOfSlot;
    private final int[][] errors;
    /** The bits in each lane, where they differ from draw to draw. */
    private final double[][] sent;
    /** Or else the bits that every lane has had. */
    private final double[] sentAlike;

    private UserCounts(TrialShape shape) {
        userOfSlot = shape.slots().stream().mapToInt(TrialShape.Slot::user).toArray();
        errors = new int[shape.users()][LANES];
        sent = new double[errors.length][LANES];
        sentAlike = new double[errors.length];
    }

    /** Those of a link with several users. */
    static Optional<UserCounts> of(Circuit circuit, MonitorInput link) {
        return link.shape().users() > 1
                ? Optional.of(
                        circuit.shared(UserCounts.class, List.of(link.decisions()), () -> new UserCounts(link.shape())))
                : Optional.empty();
    }

    /** By lane, to be added to. */
    int[] errorsOf(int slot) {
        return errors[userOfSlot[slot]];
    }

    void addSent(int slot, int lane, int bits) {
        sent[userOfSlot[slot]][lane] += bits;
    }

    /** Bits that are spread evenly over the lanes. */
    void addSent(int slot, double bits) {
        sentAlike[userOfSlot[slot]] += bits / LANES;
    }

    /** Returns the sums as {@link UserMonitor} lays them out, and starts anew. */
    double[] take() {
        double[] sums = new double[errors.length * UserMonitor.SUMS];
        for (int user = 0, at = 0; user < errors.length; user++, at += UserMonitor.SUMS) {
            int[] own = errors[user];
            long total = 0;
            long squares = 0;
            int failed = 0;
            for (int wrong : own) {
                total += wrong;
                squares += (long) wrong * wrong;
                failed += -wrong >>> 31;
            }
            if (sentAlike[user] > 0) {
                Moments.ofEqualTrials(LANES, sentAlike[user], (double) total, (double) squares)
                        .writeTo(sums, at);
            } else {
                for (int lane = 0; lane < LANES; lane++) {
                    Moments.addTrial(sums, at, own[lane], sent[user][lane]);
                }
                Arrays.fill(sent[user], 0);
            }
            sums[at + UserMonitor.FAILED] = failed;
            Arrays.fill(own, 0);
            sentAlike[user] = 0;
        }
        return sums;
    }
}
