package dflink.receiver.batch;

import dflink.channel.ChannelState;
import dflink.channel.EffectiveChannel;
import dflink.config.Part;
import dflink.lanes.Circuit;
import dflink.plugin.BatchReceiverPlugin;
import dflink.plugin.SoftReceiverPlugin;
import dflink.plugin.host.PluginHost;
import dflink.receiver.Diagnosis;
import dflink.receiver.FittedReceiver;
import dflink.receiver.KnownChannel;
import dflink.receiver.Receiver;
import dflink.receiver.ReceiverInput;
import dflink.receiver.ReceiverModel;
import dflink.receiver.Reception;
import dflink.signal.modem.Decider;
import dflink.signal.modem.DecisionBuffer;
import dflink.theory.Noise;
import java.util.List;
import java.util.function.Supplier;

/**
 * Takes y = A x + n, and gives the decisions of a user's {@link BatchReceiverPlugin}, or for a {@code soft} decoder its
 * LLRs. The plug-in never sees x.
 */
public record BatchReceiver(PluginHost<BatchReceiverPlugin> host, boolean soft) implements Receiver, FittedReceiver {

    public static Part<Receiver> part(Supplier<? extends BatchReceiverPlugin> instances) {
        return PluginHost.<BatchReceiverPlugin, Receiver>part(
                "receiver",
                instances,
                PluginHost.NUMBER_OR_TEXT,
                List.of(),
                (host, options) -> new BatchReceiver(host, false));
    }

    @Override
    public boolean takesBatches() {
        return true;
    }

    @Override
    public Receiver withSoftOutput() {
        return host.configured() instanceof SoftReceiverPlugin
                ? new BatchReceiver(host, true)
                : Receiver.super.withSoftOutput();
    }

    @Override
    public DecisionBuffer.Detail output() {
        return soft ? DecisionBuffer.Detail.LLRS : DecisionBuffer.Detail.POINTS;
    }

    @Override
    public FittedReceiver onVectors(EffectiveChannel.Vectors channel) {
        return this;
    }

    @Override
    public ReceiverModel model(KnownChannel channel) {
        return (circuit, input, decider) -> wire(circuit, new ReceivedDraws(input, channel.a()), decider);
    }

    @Override
    public Reception wire(Circuit circuit, ChannelState channel, ReceiverInput input, Decider decider) {
        return wire(circuit, new ReceivedDraws(input, channel.matrix()), decider);
    }

    @Override
    public Diagnosis diagnosis(Noise noise) {
        return SmallLlrs.DIAGNOSIS;
    }

    private Reception wire(Circuit circuit, ReceivedDraws received, Decider decider) {
        BatchDecisions decisions = new BatchDecisions(host.configured(), soft, received.symbols(), decider.output());
        received.wire(circuit, decisions::detect);
        return decisions.wire(circuit);
    }
}
