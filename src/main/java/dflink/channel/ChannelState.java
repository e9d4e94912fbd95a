package dflink.channel;

import dflink.signal.algebra.LaneMatrix;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * A channel's matrix in lanes, new for each trial.
 *
 * @param known what both ends take as true
 * @param error by how much that exceeds the truth
 * @param mover sets a channel that changes within a trial to its state at a time
 */
public record ChannelState(LaneMatrix known, Optional<LaneMatrix> error, IntConsumer mover) {
    static ChannelState of(LaneMatrix matrix) {
        return new ChannelState(matrix, Optional.empty(), time -> {});
    }
}
