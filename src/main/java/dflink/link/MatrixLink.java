package dflink.link;

import static dflink.lanes.Lanes.LANES;

import com.google.gson.JsonObject;
import dflink.channel.Shape;
import dflink.config.Refusal;
import dflink.lanes.Circuit;
import dflink.lanes.Seeds;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.monitor.MonitorInput;
import dflink.monitor.TrialShape;
import dflink.receiver.FittedReceiver;
import dflink.receiver.filters.EqualiserSpec;
import dflink.signal.modem.DecisionBuffer;
import dflink.stats.Tally;
import dflink.theory.Noise;
import dflink.theory.errors.ErrorRates;
import dflink.transmitter.BlockFormat;
import dflink.transmitter.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** A link that sends vectors: every step of a trial is y = A x + n, for each branch of the transmitter's frame. */
final class MatrixLink implements OperatingPoint {
    private final Link link;
    private final Noise noise;
    private final Shape shape;
    private final Scheme scheme;
    private final BlockFormat format;
    private final Vectors vectors;
    private final List<int[]> sent;
    private final TrialShape layout;

    MatrixLink(Link link, Noise noise) {
        this.link = link;
        this.noise = noise;
        shape = link.channel.shape();
        scheme = link.scheme.at(noise.designVariance());
        format = scheme.format();
        if (!shape.hasMemory() && shape.block() > 1 && shape.block() % format.uses() != 0) {
            throw new Refusal(
                    "channel.block",
                    "the transmitter codes " + format.uses()
                            + " channel uses together; make the block a multiple of that");
        }
        vectors = vectors();
        sent = vectors.sent();
        int steps = (shape.block() + format.span() - 1) / format.span();
        List<TrialShape.Slot> slots = new ArrayList<>();
        for (int b = 0; b < sent.size(); b++) {
            BlockFormat.Branch branch = format.branches().get(b);
            for (int k : sent.get(b)) {
                slots.add(new TrialShape.Slot(
                        !shape.hasOneSender() ? k : branch.user(),
                        k - (Rates.areShared(format) ? 0 : branch.firstStream())));
            }
        }
        Link.requireCountable((long) steps
                * slots.size()
                * (format.load().steady()
                        ? format.constellations().stream()
                                .mapToInt(Constellation::bits)
                                .max()
                                .orElseThrow()
                        : Constellation.MAX_BITS));
        long uses = (long) steps * format.uses() * (shape.switches() ? 1 : shape.users());
        int gap = shape.hasMemory()
                ? Math.max(1, shape.memory()) * shape.tx()
                : format.uses() > 2 ? 2 * shape.tx() : slots.size();
        layout = new TrialShape(
                link.batches(format.uses()),
                1,
                steps,
                1,
                steps,
                slots.size(),
                uses,
                shape.senders(),
                link.channel.variesInTime() ? slots.subList(0, 1) : slots,
                link.receiver.feedsBack() && !link.modulo ? gap : 0,
                false);
    }

    private Vectors vectors() {
        List<FittedReceiver> receivers = format.branches().stream()
                .map(branch -> link.receiver.onMatrix(
                        branch.band(),
                        format.constellations()
                                .subList(
                                        branch.firstStream(),
                                        branch.firstStream() + branch.band().columns())))
                .toList();
        Optional<EqualiserSpec> linear = link.equalising().filter(own -> !own.feedsBack());
        if (linear.isPresent() && scheme.tones().isPresent()) {
            return new CirculantVectors(
                    link,
                    format,
                    scheme.tones().get(),
                    noise,
                    linear.get().plan().criterion());
        }
        Optional<Matrix> fixed = link.channel.fixed();
        format.branches().stream()
                .map(BlockFormat.Branch::band)
                .filter(band ->
                        fixed.isPresent() || band.isDense() || !receivers.get(0).keepsBand())
                .forEach(band -> band.requireManageable(fixed.isEmpty()));
        return fixed.isPresent()
                ? new FixedVectors(link, scheme, fixed.get(), noise, receivers)
                : new DrawnVectors(link, scheme, noise, receivers);
    }

    @Override
    public void requireRunnable() {
        if (link.forcesZeros()) {
            vectors.requireZeroForcing();
        }
    }

    @Override
    public TrialShape layout() {
        return layout;
    }

    @Override
    public Optional<ErrorRates> theory() {
        return vectors.theory();
    }

    @Override
    public JsonObject analyse() {
        return vectors.analyse();
    }

    @Override
    public List<String> notes() {
        int streams = format.branches().stream()
                .mapToInt(branch -> branch.band().columns())
                .max()
                .orElseThrow();
        return Stream.concat(scheme.note().stream(), link.notes(streams, noise).stream())
                .toList();
    }

    @Override
    public Supplier<Tally> wire(Circuit circuit) {
        int rows = sent.stream().mapToInt(streams -> streams.length).sum();
        DecisionBuffer decisions = DecisionBuffer.wire(circuit, rows, 1, layout.steps(), false);
        int errorCounts = decisions.errorCounts(0).offset();
        Vectors.Wired wired = vectors.wire(circuit, decisions, layout.batches() * LANES);
        boolean switching = shape.switches();
        List<MonitorInput.Output> outputs = IntStream.range(0, sent.size())
                .mapToObj(b -> new MonitorInput.Output(
                        format.branches().get(b),
                        sent.get(b).length,
                        wired.receptions().get(b)))
                .toList();
        return Link.monitor(
                circuit,
                new MonitorInput(
                        layout,
                        format,
                        wired.level(),
                        decisions,
                        switching ? switched(circuit, errorCounts, wired.bitsOf()) : wired.bitsOf(),
                        wired.steady() && !switching,
                        outputs,
                        wired.rate()));
    }

    /** Draws each trial's state, and keeps only that state's error counts and bits. */
    private MonitorInput.Bits switched(Circuit circuit, int errorCounts, MonitorInput.Bits bitsOf) {
        int[] states = new int[LANES];
        int[] users = layout.slots().stream().mapToInt(TrialShape.Slot::user).toArray();
        circuit.beforeTrial(() -> {
            UniformRandomProvider random = Seeds.of(circuit.seed(), "state", circuit.trial(0));
            Arrays.setAll(states, lane -> random.nextInt(shape.users()));
        });
        circuit.eachStep(() -> {
            for (int i = 0; i < users.length * LANES; i++) {
                circuit.setInt(
                        errorCounts, i, users[i / LANES] == states[i % LANES] ? circuit.getInt(errorCounts, i) : 0);
            }
        });
        return (row, lane) -> users[row] == states[lane] ? bitsOf.of(row, lane) : 0;
    }
}
