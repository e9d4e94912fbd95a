package dflink.transmitter;

import dflink.channel.Channel;
import dflink.config.Refusal;
import dflink.modem.Constellation;
import dflink.modem.Modulation;

/** A transmitter as a campaign set it up. */
public interface Transmitter {
    /** Fits it to a channel, or refuses with the reason. */
    Scheme on(Channel channel, Modulation modulation);

    /** The receiver that it is designed for. */
    default String receiver() {
        return "mmse-dfe";
    }

    static void requireFlat(Channel channel) {
        if (channel.shape().hasMemory() || !channel.shape().hasOneSender()) {
            throw new Refusal(
                    "transmitter",
                    !channel.shape().hasOneSender()
                            ? "CDMA users cannot precode together; use plain"
                            : "it needs a channel without memory; on this one use plain, thp or a block transmitter such as vector-coding");
        }
    }

    static void requireOneReceiver(Channel channel) {
        requireFlat(channel);
        if (channel.shape().isMulticast()) {
            throw new Refusal(
                    "transmitter",
                    "it is designed for one receiver; for a multicast channel use jet, alamouti, beamforming, time-sharing, linear or plain");
        }
    }

    /** Refuses more bits than this many streams can carry. */
    static void requireRoom(long bits, int streams) {
        if (bits > (long) streams * Constellation.MAX_BITS) {
            throw new Refusal(
                    "transmitter.bits",
                    bits + " bits cannot be loaded on " + streams + " streams of at most " + Constellation.MAX_BITS
                            + " bits each; load fewer");
        }
    }
}
