package dflink.plugin;

/**
 * A flat fading channel: it draws the matrices H of y = H x + n. Beside its own options, a campaign may give it
 * {@code block}, {@code csi_error} and {@code csi_error_at}.
 */
public interface ChannelPlugin extends Plugin {
    /** The receive antennas, from 1 to 256. */
    int rx();

    /** The transmit antennas, from 1 to 256. */
    int tx();

    /**
     * Draws independent matrices.
     *
     * @param seed the source of all that is random in them
     * @return complex numbers, by [trial][rx][tx]
     */
    double[] draw(long seed, int trials);
}
