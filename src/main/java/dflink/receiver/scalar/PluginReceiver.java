package dflink.receiver.scalar;

import dflink.channel.EffectiveChannel;
import dflink.config.Part;
import dflink.config.ValueTypes;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.plugin.ChannelDraw;
import dflink.plugin.Detector;
import dflink.plugin.Plugin;
import dflink.plugin.ReceiverPlugin;
import dflink.plugin.host.PluginCall;
import dflink.plugin.host.PluginHost;
import dflink.receiver.FittedReceiver;
import dflink.receiver.KnownChannel;
import dflink.receiver.Receiver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Forms y = A x + n in double precision, hands A and y to a user's {@link ReceiverPlugin}, and gives the decisions that
 * it returns. The plug-in never sees x.
 */
public record PluginReceiver(PluginHost<PluginReceiver.Wrapped> host) implements Receiver {
    private static final Map<Constellation, List<Complex>> POINTS = new ConcurrentHashMap<>();

    /** A {@link ReceiverPlugin} has the methods of a {@link Plugin}, but is not declared to be one. */
    record Wrapped(ReceiverPlugin plugin) implements Plugin {
        @Override
        public String name() {
            return plugin.name();
        }

        @Override
        public String help() {
            return plugin.help();
        }

        @Override
        public Map<String, String> options() {
            return plugin.options();
        }

        @Override
        public void configure(Map<String, String> values) {
            plugin.configure(values);
        }
    }

    public static Part<Receiver> part(Supplier<ReceiverPlugin> instances) {
        return PluginHost.<Wrapped, Receiver>part(
                "receiver",
                () -> new Wrapped(instances.get()),
                ValueTypes.TEXT,
                List.of(),
                (host, options) -> new PluginReceiver(host));
    }

    @Override
    public FittedReceiver onVectors(EffectiveChannel.Vectors channel) {
        host.configured();
        return new ScalarReceiver(() -> {
            ReceiverPlugin plugin = host.configured().plugin();
            return (system, trial) -> detector(plugin, system, trial);
        });
    }

    private static ScalarDetector detector(ReceiverPlugin plugin, KnownChannel system, long firstTrial) {
        Detector detector = call(plugin, firstTrial).get(() -> plugin.prepare(new Draw(system)));
        return seen -> {
            Matrix y = system.a().times(seen.values()).plus(seen.noise());
            Complex[] received = new Complex[y.rows()];
            Arrays.setAll(received, i -> y.get(i, 0));
            PluginCall call = call(plugin, seen.trial());
            int[] decided = call.get(() -> detector.detect(received));
            if (decided.length != seen.sentPoints().length) {
                throw call.failure(
                        "it returned " + decided.length + " decisions for " + seen.sentPoints().length + " streams");
            }
            for (int k = 0; k < decided.length; k++) {
                int size = system.constellations().get(k).size();
                if (decided[k] < 0 || decided[k] >= size) {
                    throw call.failure(
                            "it decided " + decided[k] + " for stream " + k + ", whose points are 0 to " + (size - 1));
                }
            }
            return decided;
        };
    }

    private static PluginCall call(ReceiverPlugin plugin, long trial) {
        return new PluginCall(plugin.name(), plugin.getClass(), () -> "in trial " + trial);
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
            return system.noise().assumedVariance();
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
