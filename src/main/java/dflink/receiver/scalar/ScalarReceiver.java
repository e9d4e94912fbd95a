package dflink.receiver.scalar;

import dflink.channel.ChannelState;
import dflink.lanes.Circuit;
import dflink.receiver.FittedReceiver;
import dflink.receiver.KnownChannel;
import dflink.receiver.ReceiverInput;
import dflink.receiver.ReceiverModel;
import dflink.receiver.Reception;
import dflink.signal.Reals;
import dflink.signal.modem.Decider;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A receiver with no form in lanes and no SINR: each draw of y = A x + n gets a {@link ScalarDetector}. */
public record ScalarReceiver(Supplier<ScalarFallback.Designer> perThread) implements FittedReceiver {
    @Override
    public ReceiverModel model(KnownChannel channel) {
        return (circuit, input, decider) -> {
            allLanes(circuit, input, decider).wire(channel);
            return Reception.NONE;
        };
    }

    @Override
    public Reception wire(Circuit circuit, ChannelState channel, ReceiverInput input, Decider decider) {
        allLanes(circuit, input, decider).wire(channel.matrix(), Optional.empty());
        return Reception.NONE;
    }

    private ScalarFallback allLanes(Circuit circuit, ReceiverInput input, Decider decider) {
        return new ScalarFallback(input, decider, List.of(Reals.one(circuit)), perThread.get());
    }
}
