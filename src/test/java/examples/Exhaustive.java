package examples;

import dflink.plugin.ReceivedBatch;
import dflink.plugin.SoftReceiverPlugin;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tries every vector x, and gives each bit's max-log LLR. Their signs are the maximum-likelihood decision. */
public final class Exhaustive implements SoftReceiverPlugin {

    @Override
    public String name() {
        return "exhaustive";
    }

    @Override
    public double[] llrs(ReceivedBatch batch) {
        int room = batch.streams() * batch.bits();
        int vectors = 1 << IntStream.range(0, batch.streams()).map(batch::bits).sum();
        double[] llrs = new double[batch.trials() * batch.uses() * room];
        int[] x = new int[batch.streams()];
        // The least |y - H x|^2 among the vectors in which a bit is 0, and among those in which it is 1.
        double[][] least = new double[2][room];
        for (int row = 0; row < batch.trials() * batch.uses(); row++) {
            Arrays.fill(least[0], Double.MAX_VALUE);
            Arrays.fill(least[1], Double.MAX_VALUE);
            for (int vector = 0; vector < vectors; vector++) {
                for (int k = 0, rest = vector; k < x.length; rest >>= batch.bits(k++)) {
                    x[k] = rest & ((1 << batch.bits(k)) - 1);
                }
                double distance = distance(batch, row, x);
                for (int k = 0; k < x.length; k++) {
                    for (int bit = 0, at = k * room / x.length; bit < batch.bits(k); bit++, at++) {
                        double[] own = least[(x[k] >> (batch.bits(k) - 1 - bit)) & 1];
                        own[at] = Math.min(own[at], distance);
                    }
                }
            }
            for (int at = 0; at < room; at++) {
                llrs[row * room + at] = (least[1][at] - least[0][at]) / batch.noiseVariance();
            }
        }
        return llrs;
    }

    private static double distance(ReceivedBatch batch, int row, int[] x) {
        double[] h = batch.h();
        double sum = 0;
        for (int i = 0, at = 2 * (row / batch.uses()) * batch.rx() * x.length; i < batch.rx(); i++) {
            double re = batch.y()[2 * (row * batch.rx() + i)];
            double im = batch.y()[2 * (row * batch.rx() + i) + 1];
            for (int k = 0; k < x.length; k++, at += 2) {
                double[] points = batch.points()[k];
                re -= h[at] * points[2 * x[k]] - h[at + 1] * points[2 * x[k] + 1];
                im -= h[at] * points[2 * x[k] + 1] + h[at + 1] * points[2 * x[k]];
            }
            sum += re * re + im * im;
        }
        return sum;
    }
}
