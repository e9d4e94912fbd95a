package dflink.receiver.ml;

import dflink.channel.EffectiveChannel;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.modem.Constellation;
import dflink.receiver.FittedReceiver;
import dflink.receiver.Receiver;
import dflink.signal.algebra.BandPattern;
import java.util.List;
import java.util.Optional;

/** Takes y = A x + n and gives the x that minimises |y - A x|, exactly: the likeliest vector or sequence. */
public final class MaximumLikelihood implements Receiver {
    private static final int MAX_STREAMS = 64;
    private static final int MAX_EXCESS_BITS = 24;

    public static final Part<Receiver> PART = new Part<>(
            "ml",
            "Exact maximum likelihood: sphere decoding, or Viterbi on a channel with memory.",
            List.of(),
            options -> new MaximumLikelihood());

    @Override
    public FittedReceiver onVectors(EffectiveChannel.Vectors channel) {
        BandPattern band = channel.pattern();
        if (band.columns() > MAX_STREAMS) {
            throw new Refusal(
                    "receiver",
                    "an ml search over " + band.columns() + " streams would not finish; the limit is " + MAX_STREAMS
                            + ". Use fewer, or lr-dfe");
        }
        int excessBits = channel.constellations().stream()
                .map(Constellation::bits)
                .sorted()
                .limit(Math.max(0, band.columns() - band.rows()))
                .mapToInt(bits -> bits)
                .sum();
        if (excessBits > MAX_EXCESS_BITS) {
            throw new Refusal(
                    "receiver",
                    "the streams beyond the receive antennas carry " + excessBits
                            + " bits, which ml must try one by one; the limit is " + MAX_EXCESS_BITS
                            + ". Use fewer streams or a smaller constellation");
        }
        return new SphereDecoder();
    }

    @Override
    public FittedReceiver onTimeSeries(EffectiveChannel.TimeSeries series) {
        return new Viterbi(series.channel(), series.constellations());
    }

    /** On one stream it is maximum-ratio combining. */
    @Override
    public Optional<int[]> rayleighDiversity(int rx, int tx) {
        return tx == 1 ? Optional.of(new int[] {rx}) : Optional.empty();
    }

    @Override
    public boolean hasExactLlrs() {
        return false;
    }

    @Override
    public Receiver withSoftOutput() {
        return new SoftSphereDecoder();
    }
}
