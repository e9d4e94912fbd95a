package dflink.receiver;

import dflink.channel.Channel;
import dflink.channel.ChannelState;
import dflink.channel.Shape;
import dflink.lanes.Product;
import dflink.signal.Complexes;
import dflink.signal.DelayLine;
import dflink.signal.LaneTaps;
import dflink.signal.algebra.LaneMatrix;
import dflink.theory.spectrum.Series;
import dflink.theory.spectrum.Taps;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Forms y[t] = sum H[i] x[t - i] + n[t], for the receivers of a time series that cannot work on errors alone. */
@SuppressWarnings("ArrayRecordComponent")
public record ReceivedSamples(
        ChannelState channel,
        List<LaneMatrix> taps,
        Optional<LaneTaps> fixedScalar,
        float[] colour,
        ReceiverInput input) {
    /** Samples may then be taken from {@code behind} times before the window to {@code ahead} after it. */
    public static ReceivedSamples wire(
            Channel channel, ChannelState state, ReceiverInput input, int behind, int ahead) {
        Shape shape = channel.shape();
        input.symbols().extend(behind + shape.memory(), ahead);
        input.noise().extend(behind + channel.noiseTaps().rows() - 1, ahead);
        return new ReceivedSamples(
                state,
                IntStream.range(0, shape.taps())
                        .mapToObj(i -> state.matrix().rows(i * shape.rx(), shape.rx()))
                        .toList(),
                channel.fixed()
                        .filter(h -> shape.tx() * shape.rx() == 1)
                        .map(h -> new LaneTaps(new Taps(-shape.memory(), Series.reversed(h)))),
                LaneTaps.interleaved(channel.noiseTaps().times(input.level().amplitude())),
                input);
    }

    /** Writes y at a time of the window. Taps that vary are left as they are at that time. */
    public void take(Complexes out, int time) {
        DelayLine<Complexes> x = input.symbols().values();
        out.convolve(colour, input.noise(), time);
        if (fixedScalar.isPresent()) {
            fixedScalar.get().apply(out, out, x.at(time));
            return;
        }
        channel.clock().accept(input.symbols().circuit().step() * DelayLine.WINDOW + time);
        for (int i = 0; i < taps.size(); i++) {
            taps.get(i).multiply(Product.AB, out, out, x.at(time - i));
        }
    }
}
