package dflink.receiver;

import dflink.lanes.Circuit;
import dflink.signal.DelayLine;
import dflink.theory.Noise;
import dflink.theory.equaliser.StreamFilters;
import java.util.Optional;

/** Decides symbols that run through a channel with memory, one block a lane. */
public interface StreamReceiver {
    /** Designs for one noise level, as far as the channel is fixed. */
    Design design(Noise noise);

    /**
     * A receiver at one noise level.
     *
     * @param windows the steps of a trial
     * @param filters if it is linear or decision-feedback and the channel is fixed
     * @param rate its achievable rate on a fixed channel, or NaN
     */
    record Design(int windows, Optional<StreamFilters> filters, double rate, Diagnosis diagnosis, Wiring wiring) {
        Design(int windows, Optional<StreamFilters> filters, double rate, Wiring wiring) {
            this(windows, filters, rate, Diagnosis.FIXED_FILTERS, wiring);
        }
    }

    /** Adds the receiver to a circuit. */
    @FunctionalInterface
    interface Wiring {
        void wire(Circuit circuit, DelayLine.Data data, Sink sink);
    }

    /** Where a block's results go. */
    interface Sink {
        /**
         * Takes the error counts of up to a window of times, each with one row a user. Calls come in rising time; times outside the
         * block are ignored.
         */
        void count(int errorCounts, int firstTime, int times);

        /** Takes the achievable rate of one trial's random channel. */
        void rate(double bits);

        /** Takes the number of a batch's trials in which an adaptive receiver's taps ran away. */
        void diverged(int trials);
    }
}
