package dflink.link;

import dflink.theory.Noise;
import dflink.transmitter.BlockFormat;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The rate that users' SINRs allow together. */
final class Rates {
    private Rates() {}

    /** Each stream's worst SINR where the users share the streams; else the SINRs of the user with the least rate. */
    static double[] limiting(List<double[]> users, boolean shared, Noise noise) {
        if (!shared) {
            return users.stream().min(Comparator.comparingDouble(noise::rate)).orElseThrow();
        }
        return IntStream.range(0, users.get(0).length)
                .mapToDouble(
                        k -> users.stream().mapToDouble(own -> own[k]).min().orElseThrow())
                .toArray();
    }

    /** Whether all users get the same streams. */
    static boolean areShared(BlockFormat format) {
        return format.branches().stream().allMatch(branch -> branch.user() == 0 || branch.firstStream() == 0);
    }
}
