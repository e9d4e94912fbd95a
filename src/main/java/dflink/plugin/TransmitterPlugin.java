package dflink.plugin;

/** A linear precoder for a flat channel: it sends F x, with a matrix F that it designs for each channel draw. */
public interface TransmitterPlugin extends Plugin {
    /**
     * The columns of F on a channel of this size.
     *
     * @throws IllegalArgumentException to refuse the channel before the run; say what would work
     */
    int streams(int rx, int tx);

    /**
     * Designs F for each of some draws. A fixed channel is one draw.
     *
     * @param h the channel as the sender knows it, with white noise: complex numbers, by [trial][rx][tx]. The rows of
     *     several users lie one above the other
     * @param snr the energy sent per channel use over N0, as a ratio
     * @return complex numbers, by [trial][tx][stream]. Each F is then scaled to an energy of 1
     */
    double[] precode(double[] h, int trials, int rx, int tx, double snr);
}
