package examples;

import dflink.plugin.TransmitterPlugin;

/** Maximum-ratio transmission: one stream, on the beam that is matched to the first receive antenna's gains. */
public final class MaximumRatio implements TransmitterPlugin {

    @Override
    public String name() {
        return "maximum-ratio";
    }

    @Override
    public int streams(int rx, int tx) {
        return 1;
    }

    @Override
    public double[] precode(double[] h, int trials, int rx, int tx, double snr) {
        double[] f = new double[2 * trials * tx];
        for (int trial = 0; trial < trials; trial++) {
            for (int j = 0; j < tx; j++) {
                f[2 * (trial * tx + j)] = h[2 * (trial * rx * tx + j)];
                f[2 * (trial * tx + j) + 1] = -h[2 * (trial * rx * tx + j) + 1];
            }
        }
        return f;
    }
}
