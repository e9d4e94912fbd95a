package dflink.link;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Numbers;
import dflink.config.Refusal;
import dflink.lanes.Circuit;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.monitor.Monitor;
import dflink.monitor.MonitorInput;
import dflink.receiver.Receiver;
import dflink.receiver.filters.EqualiserSpec;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.theory.Noise;
import dflink.theory.equaliser.Criterion;
import dflink.transmitter.BlockFormat;
import dflink.transmitter.Plain;
import dflink.transmitter.Scheme;
import dflink.transmitter.Transmitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** A channel, a transmitter and a receiver that work together. Making one refuses those that do not. */
public final class Link {
    /** Part of every resume key. Raise it when the draws or decisions of all links change. */
    public static final int REVISION = 2;

    private static final long MAX_BITS_PER_TRIAL = 1 << 24;

    /** In less noise than this, the rounding of a drawn channel can pass for a gain. */
    private static final double MIN_RESOLVED_NOISE = 0.999e-10;

    final Channel channel;
    final Transmitter transmitter;
    final Scheme scheme;
    final Receiver receiver;
    final boolean modulo;
    private final boolean plain;
    private final boolean importance;
    private final Optional<String> uncovered;

    public Link(Channel channel, Transmitter transmitter, Receiver given, Modulation modulation, boolean importance) {
        this.channel = channel;
        this.transmitter = transmitter;
        this.importance = importance;
        scheme = transmitter.on(channel, modulation);
        modulo = transmitter.usesModulo();
        plain = modulo || transmitter instanceof Plain;
        receiver = transmitter.ownReceiver().orElse(given);
        uncovered = ImportancePoint.uncovered(channel, transmitter.allowsImportance(), receiver);
        if (importance && uncovered.isPresent()) {
            throw new Refusal("method", "importance sampling does not cover " + uncovered.get() + "; use monte-carlo");
        }
    }

    /** The link at one SNR, designed as far as its channel is fixed. */
    public OperatingPoint at(double snrDb) {
        double variance = Numbers.fromDecibels(-snrDb) / channel.scale();
        BlockFormat format = scheme.format();
        Noise noise = new Noise(
                variance,
                channel.shape().real()
                        && format.real()
                        && format.constellations().stream().allMatch(Constellation::isReal));
        OperatingPoint direct = isStream() ? new StreamLink(this, noise) : new MatrixLink(this, noise);
        return importance ? new ImportancePoint(this, noise, direct) : direct;
    }

    /** Taps that change in time make a band matrix for the receivers that are designed from them. */
    boolean isStream() {
        return plain && channel.shape().hasMemory() && !(channel.variesInTime() && receiver instanceof EqualiserSpec);
    }

    public boolean allowsImportance() {
        return uncovered.isEmpty();
    }

    public OptionalInt givenDraws() {
        return channel.givenDraws();
    }

    /** What the user should know of any link that decides so many streams together, in noise of this variance. */
    List<String> notes(int streams, Noise noise) {
        List<String> notes = new ArrayList<>(receiver.notes(streams, isStream()));
        if (channel.fixed().isEmpty()
                && !importance
                && channel.shape().tx() > 1
                && noise.variance() < MIN_RESOLVED_NOISE * channel.strongestGain()) {
            notes.add("drawn channels are held in single precision, so beyond an SNR of 100 dB, gains that are 120 dB "
                    + "below a draw's strongest cannot be trusted; this matters where draws are singular");
        }
        return notes;
    }

    boolean isPlain() {
        return plain;
    }

    Optional<EqualiserSpec> equalising() {
        return receiver instanceof EqualiserSpec own ? Optional.of(own) : Optional.empty();
    }

    boolean forcesZeros() {
        return equalising()
                .filter(own -> own.plan().criterion() == Criterion.ZF)
                .isPresent();
    }

    /** The data bits that a user gets for each unit of the energy in snr_db, if that never changes. */
    public OptionalDouble bitsPerEnergy() {
        BlockFormat format = scheme.format();
        return format.load().bits().stream()
                .mapToDouble(
                        bits -> (double) bits / format.uses() / channel.shape().senders())
                .findFirst();
    }

    /** About a tenth of a millisecond of work. It depends on little but the channel, so that curves share their draws. */
    int batches(int uses) {
        Shape shape = channel.shape();
        long work = (long) shape.block() * shape.rows() * shape.tx() * (uses > 4 ? uses : 1);
        return (int) Math.max(1, Math.min(shape.isMulticast() && channel.fixed().isEmpty() ? 1 : 128, 512 / work));
    }

    static void requireCountable(long bitsPerTrial) {
        if (bitsPerTrial > MAX_BITS_PER_TRIAL) {
            throw new Refusal(
                    "channel.block",
                    "a trial could have " + bitsPerTrial + " bits, and the limit is " + MAX_BITS_PER_TRIAL
                            + "; shorten the block");
        }
    }

    static Supplier<Tally> monitor(Circuit circuit, MonitorInput input) {
        List<Supplier<Section>> sections = new ArrayList<>();
        Monitor.BUILT_IN.stream()
                .filter(own -> own.appliesTo(input.shape()))
                .forEach(own -> sections.add(own.wire(circuit, input)));
        input.receivers().forEach(own -> sections.addAll(own.reception().sections()));
        return () -> new Tally(1, 0, sections.stream().map(Supplier::get).toList());
    }
}
