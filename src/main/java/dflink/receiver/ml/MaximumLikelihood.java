package dflink.receiver.ml;

import dflink.channel.Channel;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.modem.Constellation;
import dflink.receiver.FittedReceiver;
import dflink.receiver.Receiver;
import dflink.signal.algebra.BandPattern;
import java.util.List;

/** The likeliest vector or sequence, exactly. */
public final class MaximumLikelihood implements Receiver {
    private static final int MAX_STREAMS = 64;
    private static final int MAX_UNSEEN_BITS = 24;

    public static final Part<Receiver> PART = new Part<>(
            "ml",
            "Exact maximum likelihood: sphere decoding, or Viterbi on a channel with memory.",
            List.of(),
            options -> new MaximumLikelihood());

    @Override
    public FittedReceiver onMatrix(BandPattern band, List<Constellation> constellations) {
        if (band.columns() > MAX_STREAMS) {
            throw new Refusal(
                    "receiver",
                    "an ml search over " + band.columns() + " streams would not finish; the limit is " + MAX_STREAMS
                            + ". Use fewer, or lr-dfe");
        }
        int unseen = constellations.stream()
                .map(Constellation::bits)
                .sorted()
                .limit(Math.max(0, band.columns() - band.rows()))
                .mapToInt(bits -> bits)
                .sum();
        if (unseen > MAX_UNSEEN_BITS) {
            throw new Refusal(
                    "receiver",
                    "the streams beyond the receive antennas carry " + unseen
                            + " bits, which ml must try one by one; the limit is " + MAX_UNSEEN_BITS
                            + ". Use fewer streams or a smaller constellation");
        }
        return new SphereDecoder();
    }

    @Override
    public FittedReceiver onStream(Channel channel, List<Constellation> constellations) {
        return new Viterbi(channel, constellations);
    }
}
