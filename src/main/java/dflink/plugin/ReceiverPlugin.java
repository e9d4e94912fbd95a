package dflink.plugin;

import java.util.Map;

/**
 * A receiver for any link that is a matrix: MIMO, synchronous CDMA, precoded or a block. Implement this in a public
 * class with a constructor that takes no arguments. Each worker thread gets its own instances, so they need no locks.
 * For counts to repeat, decisions must depend only on the arguments.
 *
 * <p>On a drawn channel it gets a system that is equivalent to the link's, up to scale and a unitary map: see {@link
 * ChannelDraw}. A {@link BatchReceiverPlugin} gets the true scale, and thousands of draws in one call.
 */
public interface ReceiverPlugin {
    /** The {@code type} that campaigns use: lower-case letters, digits and hyphens. */
    String name();

    /** One line for {@code dflink list}. */
    default String help() {
        return "A plug-in receiver.";
    }

    /** The keys that a campaign may give beside the type, each with its default. */
    default Map<String, String> options() {
        return Map.of();
    }

    /**
     * Called once, before any draw.
     *
     * @param values every option, as given or by default
     * @throws IllegalArgumentException to refuse a value before the run; say what would work
     */
    default void configure(Map<String, String> values) {}

    /** Prepares for one channel draw. Detectors of several draws may be in use at a time. */
    Detector prepare(ChannelDraw draw);
}
