package dflink.receiver;

import dflink.channel.Channel;
import dflink.config.Refusal;
import dflink.modem.Constellation;
import dflink.signal.algebra.BandPattern;
import java.util.List;

/** A receiver as a campaign set it up. It works on vectors, on streams in time or on both, and refuses the rest. */
public interface Receiver {
    /** For a link whose matrices have this pattern and these constellations, or larger ones if bits are loaded. */
    FittedReceiver onMatrix(BandPattern band, List<Constellation> constellations);

    /** For symbols that run through a channel with memory. */
    default FittedReceiver onStream(Channel channel, List<Constellation> constellations) {
        throw new Refusal(
                "receiver",
                "it works on vectors, not on a channel with memory; add a block transmitter such as cyclic-prefix, or choose mmse-dfe or ml");
    }

    /** Names the options given that do nothing where so many streams are decided together. */
    default List<String> notes(int streams, boolean memory) {
        return List.of();
    }

    /** Whether errors can cause errors, so that bursts are worth counting. */
    default boolean feedsBack() {
        return false;
    }
}
