package dflink.channel;

import dflink.config.Family;
import dflink.config.Node;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.ValueType;
import dflink.config.ValueTypes;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.signal.algebra.LaneMatrix;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Several receivers of one message, or the states of one receiver. Their matrices are stacked. */
public final class MulticastChannel implements Channel {
    private static final int MAX_USERS = 32;
    private static final Family<Channel> KINDS =
            new Family<>("user", List.of(MatrixChannel.PART, RayleighChannel.PART));
    private static final ValueType<Family.Chosen<Channel>> USER = new ValueType<>(
            "a matrix or rayleigh channel",
            "{}",
            MulticastChannel::readUser,
            Family.Chosen::settings,
            (node, user) -> user.readings());
    private static final Option<List<Family.Chosen<Channel>>> USERS =
            new Option<>("users", ValueTypes.list(USER, MAX_USERS), "the receivers, all with the same tx");
    private static final Option<Integer> BLOCK = new Option<>(
            "block", Shape.BLOCK, "channel uses a trial, a multiple of the transmitter's; default: the transmitter's");
    private static final Option<Boolean> SWITCHING = new Option<>(
            "switching", ValueTypes.FLAG, "false", "the users are states of one receiver, drawn anew for each trial");

    public static final Part<Channel> PART = new Part<>(
            "multicast",
            "One message for several MIMO receivers; counts pool them.",
            List.of(USERS, BLOCK, SWITCHING),
            MulticastChannel::new);

    private final List<Channel> users;
    private final Shape shape;

    private MulticastChannel(Options options) {
        users = options.get(USERS).stream().map(Family.Chosen::part).toList();
        List<Integer> tx = users.stream().map(user -> user.shape().tx()).toList();
        if (tx.stream().distinct().count() > 1) {
            throw options.bad(
                    USERS,
                    "one transmitter serves all users, but their tx differ: " + tx
                            + "; give each the same tx, or matrix columns");
        }
        shape = new Shape(
                options.get(SWITCHING) ? Shape.Kind.SWITCHING : Shape.Kind.MULTICAST,
                tx.get(0),
                users.stream().map(user -> user.shape().rx()).toList(),
                1,
                options.find(BLOCK).orElse(1),
                users.stream().allMatch(user -> user.shape().real()));
    }

    private static Family.Chosen<Channel> readUser(Node node) {
        Family.Chosen<Channel> user = KINDS.read(node);
        if (user.part().shape().block() != 1) {
            throw node.bad("all users share one block; move 'block' from the user to the multicast channel");
        }
        return user;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Optional<Matrix> fixed() {
        List<Matrix> fixed =
                users.stream().flatMap(user -> user.fixed().stream()).toList();
        return fixed.size() == users.size() ? Optional.of(Matrix.stack(fixed)) : Optional.empty();
    }

    @Override
    public double strongestGain() {
        return users.stream()
                .mapToDouble(user -> user.scale() * user.strongestGain())
                .max()
                .orElseThrow();
    }

    @Override
    public OptionalInt givenDraws() {
        return users.stream().flatMapToInt(user -> user.givenDraws().stream()).min();
    }

    @Override
    public boolean isEstimated() {
        return users.stream().anyMatch(Channel::isEstimated);
    }

    @Override
    public ChannelState draw(Circuit circuit, String name) {
        LaneMatrix known = LaneMatrix.dense(circuit, shape.rows(), shape.tx());
        Optional<LaneMatrix> error =
                isEstimated() ? Optional.of(LaneMatrix.dense(circuit, shape.rows(), shape.tx())) : Optional.empty();
        for (int k = 0; k < users.size(); k++) {
            ChannelState own = users.get(k).draw(circuit, name + " of user " + k);
            LaneMatrix rows = known.rows(shape.firstRow(k), own.known().rows());
            int first = shape.firstRow(k);
            Optional<LaneMatrix> errorRows =
                    error.map(all -> all.rows(first, own.known().rows()));
            float amplitude = (float) Math.sqrt(users.get(k).scale());
            circuit.beforeDraw(() -> {
                for (int j = 0; j < shape.tx(); j++) {
                    rows.column(j).scale(amplitude, own.known().column(j));
                }
                own.error().ifPresent(part -> errorRows.orElseThrow().copy(part));
            });
        }
        return new ChannelState(known, error, time -> {});
    }
}
