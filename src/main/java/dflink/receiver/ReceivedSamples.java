package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ZERO;

import dflink.channel.Channel;
import dflink.channel.ChannelState;
import dflink.channel.Shape;
import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.linalg.Matrix;
import dflink.signal.DelayLine;
import dflink.signal.LaneTaps;
import dflink.signal.algebra.LaneMatrix;
import dflink.theory.Noise;
import dflink.theory.spectrum.Series;
import dflink.theory.spectrum.Taps;

/** The received samples of a channel with memory, for receivers that cannot work on errors alone. */
final class ReceivedSamples {
    private final Circuit circuit;
    private final Shape shape;
    private final ChannelState state;
    private final DelayLine values;
    private final DelayLine noise;
    private final float[] colour;
    private final boolean fixedScalar;
    private final LaneTaps scalarTaps;

    /** Samples may be asked for from {@code behind} times before the window to {@code ahead} after it. */
    ReceivedSamples(Circuit circuit, Channel channel, DelayLine.Data data, Noise level, int behind, int ahead) {
        this.circuit = circuit;
        shape = channel.shape();
        state = channel.state(circuit);
        values = data.values();
        noise = DelayLine.noise(circuit, shape.rx());
        Matrix taps = channel.noiseTaps().times(level.amplitude());
        colour = new float[2 * taps.rows()];
        for (int i = 0; i < taps.rows(); i++) {
            colour[2 * i] = (float) taps.re(i, 0);
            colour[2 * i + 1] = (float) taps.im(i, 0);
        }
        fixedScalar = channel.fixed().isPresent() && shape.tx() * shape.rx() == 1;
        scalarTaps = new LaneTaps(
                fixedScalar
                        ? new Taps(
                                -shape.memory(), Series.reversed(channel.fixed().orElseThrow()))
                        : Taps.NONE);
        data.reach(behind + shape.memory(), ahead);
        noise.reach(behind + taps.rows() - 1, ahead);
    }

    /** The taps, as they were at the last sample taken. */
    LaneMatrix taps() {
        return state.matrix();
    }

    /** Writes one entry for each output, at a time counted from the window's start. */
    void take(int out, int time) {
        int rx = shape.rx();
        for (int i = 0; i < rx; i++) {
            circuit.sums().filter(out + i * ENTRY, ZERO, colour, noise.at(time) + i * ENTRY, -rx * ENTRY);
        }
        if (fixedScalar) {
            scalarTaps.apply(circuit, out, out, values.at(time));
            return;
        }
        state.clock().accept(circuit.step() * DelayLine.WINDOW + time);
        LaneMatrix taps = taps();
        for (int i = 0; i < shape.taps(); i++) {
            circuit.sums()
                    .dots(
                            Product.AB,
                            out,
                            out,
                            rx,
                            taps.entryAt(i * rx, 0),
                            ENTRY,
                            taps.columnStep(),
                            values.at(time - i),
                            ENTRY,
                            shape.tx());
        }
    }
}
