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

/**
 * Takes one x and gives each receiver k its own y[k] = H[k] x + n[k]. The H[k] are stacked into one matrix. With {@code
 * switching} they are the states of one receiver, of which each trial meets one.
 */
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
            "block", Shape.BLOCK, "channel uses per draw, a multiple of the transmitter's; default: the transmitter's");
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
    public ChannelState wire(Circuit circuit, String name) {
        LaneMatrix all = LaneMatrix.dense(circuit, shape.rows(), shape.tx());
        for (int k = 0; k < users.size(); k++) {
            Channel user = users.get(k);
            wireCopy(
                    rowsOf(k, all),
                    Math.sqrt(user.scale()),
                    user.wire(circuit, name + " of user " + k).matrix());
        }
        return ChannelState.of(all);
    }

    /** Each user's rows have that user's own estimate. */
    @Override
    public Estimator estimator() {
        return users.stream().anyMatch(Channel::isEstimated) ? new Estimates() : Estimator.PERFECT;
    }

    private final class Estimates implements Estimator {
        @Override
        public boolean misleadsReceiver() {
            return users.stream().anyMatch(user -> user.estimator().misleadsReceiver());
        }

        @Override
        public ChannelState wire(Circuit circuit, ChannelState truth, double noise, double scale, String name) {
            return circuit.shared(
                    ChannelState.class, List.of("estimate", name), () -> wireUsers(circuit, truth, noise, scale, name));
        }

        private ChannelState wireUsers(Circuit circuit, ChannelState truth, double noise, double scale, String name) {
            LaneMatrix received = LaneMatrix.dense(circuit, shape.rows(), shape.tx());
            LaneMatrix errors = LaneMatrix.dense(circuit, shape.rows(), shape.tx());
            LaneMatrix sent = LaneMatrix.dense(circuit, shape.rows(), shape.tx());
            for (int k = 0; k < users.size(); k++) {
                ChannelState rows = ChannelState.of(rowsOf(k, truth.matrix()));
                ChannelState own = users.get(k).estimator().wire(circuit, rows, noise, scale, name + " of user " + k);
                wireCopy(rowsOf(k, received), 1, own.matrix());
                wireCopy(rowsOf(k, sent), 1, own.atTransmitter());
                if (own.error().isPresent()) {
                    wireCopy(rowsOf(k, errors), 1, own.error().get());
                }
            }
            return ChannelState.of(received, Optional.of(errors).filter(any -> misleadsReceiver()))
                    .withTransmitters(sent);
        }
    }

    private LaneMatrix rowsOf(int user, LaneMatrix stacked) {
        return stacked.rows(shape.firstRow(user), shape.antennas().get(user));
    }

    private static void wireCopy(LaneMatrix out, double amplitude, LaneMatrix in) {
        out.circuit().beforeDraw(() -> {
            for (int j = 0; j < out.columns(); j++) {
                out.column(j).scale((float) amplitude, in.column(j));
            }
        });
    }

    @Override
    public Optional<String> importanceObstacle() {
        return Optional.of("multicast");
    }
}
