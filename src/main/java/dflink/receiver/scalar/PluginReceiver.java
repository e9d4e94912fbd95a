package dflink.receiver.scalar;

import static java.util.Objects.requireNonNull;

import dflink.channel.EffectiveChannel;
import dflink.config.Option;
import dflink.config.Part;
import dflink.config.PartFailure;
import dflink.config.Refusal;
import dflink.config.ValueTypes;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.plugin.ChannelDraw;
import dflink.plugin.Detector;
import dflink.plugin.ReceiverPlugin;
import dflink.receiver.FittedReceiver;
import dflink.receiver.KnownChannel;
import dflink.receiver.Receiver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Forms y = A x + n in double precision, hands A and y to a user's {@link ReceiverPlugin}, and gives the decisions that
 * it returns. The plug-in never sees x.
 */
public record PluginReceiver(Supplier<ReceiverPlugin> instances, Map<String, String> values) implements Receiver {
    private static final Map<Constellation, List<Complex>> POINTS = new ConcurrentHashMap<>();

    public static Part<Receiver> part(Supplier<ReceiverPlugin> instances) {
        ReceiverPlugin sample = instances.get();
        List<Option<String>> declared = new TreeMap<>(sample.options())
                .entrySet().stream()
                        .map(entry -> new Option<>(
                                entry.getKey(), ValueTypes.TEXT, entry.getValue(), "an option of the plug-in"))
                        .toList();
        return new Part<>(
                sample.name(),
                sample.help(),
                List.copyOf(declared),
                options -> new PluginReceiver(
                        instances,
                        declared.stream()
                                .collect(Collectors.toUnmodifiableMap(
                                        Option::name,
                                        option -> options.find(option).orElse("")))));
    }

    @Override
    public FittedReceiver onVectors(EffectiveChannel.Vectors channel) {
        configured();
        return new ScalarReceiver(() -> {
            ReceiverPlugin plugin = configured();
            return (system, trial) -> detector(plugin, system, trial);
        });
    }

    private ReceiverPlugin configured() {
        ReceiverPlugin plugin = instances.get();
        try {
            plugin.configure(values);
        } catch (RuntimeException | LinkageError e) {
            throw new Refusal(
                    "receiver",
                    "plug-in '" + plugin.name() + "' refuses the options " + new TreeMap<>(values) + ": "
                            + e.getMessage());
        }
        return plugin;
    }

    private static ScalarDetector detector(ReceiverPlugin plugin, KnownChannel system, long firstTrial) {
        Detector detector = guarded(plugin, firstTrial, () -> plugin.prepare(new Draw(system)));
        return seen -> {
            Matrix y = system.a().times(seen.values()).plus(seen.noise());
            Complex[] received = new Complex[y.rows()];
            Arrays.setAll(received, i -> y.get(i, 0));
            int[] decided = guarded(plugin, seen.trial(), () -> detector.detect(received));
            if (decided.length != seen.sentPoints().length) {
                throw new PartFailure(blame(plugin, seen.trial()) + "it returned " + decided.length + " decisions for "
                        + seen.sentPoints().length + " streams");
            }
            for (int k = 0; k < decided.length; k++) {
                int size = system.constellations().get(k).size();
                if (decided[k] < 0 || decided[k] >= size) {
                    throw new PartFailure(blame(plugin, seen.trial()) + "it decided " + decided[k] + " for stream " + k
                            + ", whose points are 0 to " + (size - 1));
                }
            }
            return decided;
        };
    }

    private static <T> T guarded(ReceiverPlugin plugin, long trial, Supplier<T> call) {
        try {
            return requireNonNull(call.get(), "it returned null");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            String where = Arrays.stream(e.getStackTrace())
                    .filter(frame ->
                            frame.getClassName().startsWith(plugin.getClass().getName()))
                    .findFirst()
                    .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                    .orElse("");
            throw new PartFailure(blame(plugin, trial) + e + where, e);
        }
    }

    private static String blame(ReceiverPlugin plugin, long trial) {
        return "plug-in '" + plugin.name() + "' failed in trial " + trial + ": ";
    }

    private record Draw(KnownChannel system) implements ChannelDraw {
        @Override
        public int rows() {
            return system.a().rows();
        }

        @Override
        public int streams() {
            return system.a().columns();
        }

        @Override
        public Complex gain(int row, int stream) {
            return system.a().get(row, stream);
        }

        @Override
        public double noiseVariance() {
            return system.noise().variance();
        }

        @Override
        public List<Complex> constellation(int stream) {
            return POINTS.computeIfAbsent(
                    system.constellations().get(stream),
                    c -> IntStream.range(0, c.size())
                            .mapToObj(i -> new Complex(c.re(i), c.im(i)))
                            .toList());
        }
    }
}
