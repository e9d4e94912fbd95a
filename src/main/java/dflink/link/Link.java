package dflink.link;

import dflink.channel.Channel;
import dflink.config.Numbers;
import dflink.config.Refusal;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.receiver.Receiver;
import dflink.theory.Noise;
import dflink.transmitter.BlockFormat;
import dflink.transmitter.Scheme;
import dflink.transmitter.Transmitter;
import java.util.OptionalDouble;

/**
 * A channel, a transmitter and a receiver that fit each other: y = H F x + n, decided by that receiver. It holds for
 * any SNR; {@link #at} makes the chain for one.
 */
public record Link(Channel channel, Transmitter transmitter, Scheme scheme, Receiver receiver, boolean importance) {
    /** Part of every resume key. Raise it when the draws or decisions of all links change. */
    public static final int REVISION = 2;

    /** Refuses parts that do not fit each other. */
    public static Link of(
            Channel channel, Transmitter transmitter, Receiver named, Modulation modulation, boolean importance) {
        Receiver receiver = transmitter.ownReceiver().orElse(named);
        Link link = new Link(
                channel, transmitter, transmitter.on(channel, modulation).forReceiver(receiver), receiver, importance);
        if (importance && !link.allowsImportance()) {
            throw new Refusal(
                    "method",
                    "importance sampling does not cover "
                            + ImportancePoint.uncovered(link).orElseThrow() + "; use monte-carlo");
        }
        return link;
    }

    /** The link at one SNR, designed as far as its channel is fixed. */
    public OperatingPoint at(double snrDb) {
        BlockFormat format = scheme.format();
        boolean real = channel.shape().real()
                && format.real()
                && format.constellations().stream().allMatch(Constellation::isReal);
        Noise noise = new Noise(Numbers.fromDecibels(-snrDb) / channel.scale(), real);
        Chain chain = Chain.of(LinkDesign.of(this, scheme.at(noise.designVariance()), noise), 1);
        return importance ? new ImportancePoint(chain) : chain;
    }

    public boolean allowsImportance() {
        return ImportancePoint.uncovered(this).isEmpty();
    }

    /** The data bits that a user gets for each unit of the energy in snr_db, if that never changes. */
    public OptionalDouble bitsPerEnergy() {
        BlockFormat format = scheme.format();
        return format.load().bits().stream()
                .mapToDouble(
                        bits -> (double) bits / format.uses() / channel.shape().senders())
                .findFirst();
    }
}
