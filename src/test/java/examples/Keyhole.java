package examples;

import dflink.plugin.ChannelPlugin;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/** The keyhole channel H = a b<sup>T</sup>, for vectors a and b of independent CN(0, 1) gains. */
public final class Keyhole implements ChannelPlugin {
    private int rx;
    private int tx;

    @Override
    public String name() {
        return "keyhole";
    }

    @Override
    public Map<String, String> options() {
        return Map.of("rx", "2", "tx", "2");
    }

    @Override
    public void configure(Map<String, String> values) {
        rx = Integer.parseInt(values.get("rx"));
        tx = Integer.parseInt(values.get("tx"));
    }

    @Override
    public int rx() {
        return rx;
    }

    @Override
    public int tx() {
        return tx;
    }

    @Override
    public double[] draw(long seed, int trials) {
        // The algorithm of Random is specified, so every JDK gives the same draws.
        Random random = new Random(seed);
        double[] h = new double[2 * trials * rx * tx];
        for (int at = 0; at < h.length; ) {
            double[] a = gains(random, rx);
            double[] b = gains(random, tx);
            for (int i = 0; i < a.length; i += 2) {
                for (int j = 0; j < b.length; j += 2) {
                    h[at++] = a[i] * b[j] - a[i + 1] * b[j + 1];
                    h[at++] = a[i] * b[j + 1] + a[i + 1] * b[j];
                }
            }
        }
        return h;
    }

    private static double[] gains(Random random, int count) {
        double[] parts = new double[2 * count];
        Arrays.setAll(parts, i -> random.nextGaussian() * Math.sqrt(0.5));
        return parts;
    }
}
