package dflink.python;

import dflink.Campaign;
import dflink.channel.PluginChannel;
import dflink.config.Names;
import dflink.link.Catalogue;
import dflink.plugin.ChannelPlugin;
import dflink.plugin.Plugin;
import dflink.plugin.ReceivedBatch;
import dflink.plugin.SoftReceiverPlugin;
import dflink.plugin.TransmitterPlugin;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes plug-ins of Python functions. Each hands its arguments to a {@link Job}, and waits for the answer. */
public final class Functions {
    private Functions() {}

    /** Whether a built-in part has this name, however it is spelt. */
    public static boolean isBuiltIn(String name) {
        return Catalogue.BUILT_IN.families().stream()
                .anyMatch(family -> Names.match(name, family.names()).isPresent());
    }

    /**
     * The campaign with one more part.
     *
     * @param key {@code receiver}, {@code channel} or {@code transmitter}
     * @param keywords the function's parameters that a campaign may set
     */
    public static Campaign add(Campaign campaign, Job job, String key, String name, String... keywords) {
        Declaration declared = new Declaration(job, name, List.of(keywords));
        Supplier<Plugin> instances = switch (key) {
            case "receiver" -> () -> new ReceiverFunction(declared);
            case "channel" -> () -> new ChannelFunction(declared);
            case "transmitter" -> () -> new TransmitterFunction(declared);
            default -> throw new IllegalArgumentException("no function can be a " + key);
        };
        return campaign.withPlugin(instances);
    }

    private record Declaration(Job job, String name, List<String> keywords) {}

    private abstract static class PythonFunction implements Plugin {
        private final Declaration declared;
        private Map<String, String> values = Map.of();

        PythonFunction(Declaration declared) {
            this.declared = declared;
        }

        @Override
        public String name() {
            return declared.name;
        }

        @Override
        public Map<String, String> options() {
            return declared.keywords.stream().collect(Collectors.toMap(keyword -> keyword, keyword -> ""));
        }

        @Override
        public void configure(Map<String, String> given) {
            values = given;
        }

        Call.Array call(String wants, int trials, List<Call.Array> arrays, double level, long seed) {
            return declared.job.ask(
                    new Call(name(), wants, values, trials, arrays, level, seed, new CompletableFuture<>()));
        }
    }

    private static final class ReceiverFunction extends PythonFunction implements SoftReceiverPlugin {
        ReceiverFunction(Declaration declared) {
            super(declared);
        }

        @Override
        public double[] llrs(ReceivedBatch batch) {
            return call("llrs", batch).values();
        }

        /** Where decisions are enough, a function may return either. */
        @Override
        public int[] detect(ReceivedBatch batch) {
            Call.Array answer = call("decisions", batch);
            if (answer.shape().length == 4) {
                return batch.decide(answer.values());
            }
            int[] indices = new int[answer.values().length];
            Arrays.setAll(indices, i -> (int) answer.values()[i]);
            return indices;
        }

        private Call.Array call(String wants, ReceivedBatch batch) {
            Stream<Call.Array> signals = Stream.of(
                    new Call.Array(batch.y(), batch.trials(), batch.uses(), batch.rx()),
                    new Call.Array(batch.h(), batch.trials(), batch.rx(), batch.streams()));
            Stream<Call.Array> points = Arrays.stream(batch.points()).map(own -> new Call.Array(own, own.length / 2));
            return call(wants, batch.trials(), Stream.concat(signals, points).toList(), batch.noiseVariance(), 0);
        }
    }

    /** A function declares no size, so it is tried on a few draws. */
    private static final class ChannelFunction extends PythonFunction implements ChannelPlugin {
        private int[] shape = new int[0];

        ChannelFunction(Declaration declared) {
            super(declared);
        }

        private int length(int axis) {
            if (shape.length == 0) {
                shape = call("channels", PluginChannel.PILOT_DRAWS, List.of(), 0, 0)
                        .shape();
            }
            return shape[axis];
        }

        @Override
        public int rx() {
            return length(1);
        }

        @Override
        public int tx() {
            return length(2);
        }

        @Override
        public double[] draw(long seed, int trials) {
            return call("channels", trials, List.of(), 0, seed).values();
        }
    }

    /** A function declares no number of streams, so it is tried on a few Rayleigh channels at an SNR of 10. */
    private static final class TransmitterFunction extends PythonFunction implements TransmitterPlugin {
        TransmitterFunction(Declaration declared) {
            super(declared);
        }

        @Override
        public int streams(int rx, int tx) {
            int trials = PluginChannel.PILOT_DRAWS;
            Random random = new Random(0);
            double[] h = new double[2 * trials * rx * tx];
            Arrays.setAll(h, i -> random.nextGaussian() * Math.sqrt(0.5));
            return call(new Call.Array(h, trials, rx, tx), 10).shape()[2];
        }

        @Override
        public double[] precode(double[] h, int trials, int rx, int tx, double snr) {
            return call(new Call.Array(h, trials, rx, tx), snr).values();
        }

        private Call.Array call(Call.Array h, double snr) {
            return call("precoders", h.shape()[0], List.of(h), snr, 0);
        }
    }
}
