package dflink.engine;

import dflink.campaign.Task;
import java.util.List;

/** How far a run has come. The time left is NaN until something is known.
 *
 * @param kernelShare about how much of its time a faster kernel would shorten
 */
public record RunStatus(int finished, int points, double fraction, double secondsLeft, double kernelShare) {
    /** An uncoded link with a batch plug-in spends most of its time there. */
    private static final double KERNEL_SHARE_BESIDE_PLUGIN = 0.1;

    /** A plug-in's first calls are slow, and until this time they make the time left look far too long. */
    private static final double PLUGIN_WARM_UP_SECONDS = 2;

    /** The time, spent or to come, that a faster kernel would shorten. */
    double kernelSeconds(double elapsed) {
        boolean unknown = Double.isNaN(secondsLeft) || (kernelShare < 0.5 && elapsed < PLUGIN_WARM_UP_SECONDS);
        return kernelShare * Math.max(unknown ? 0 : secondsLeft, elapsed);
    }

    /** Points not yet begun are taken to be like the others. */
    static RunStatus of(List<Run.State> all, int threads) {
        List<Run.State> states = all.stream().filter(Run.State::hasRow).toList();
        List<Run.State> begun =
                states.stream().filter(state -> state.tally().chunks() > 0).toList();
        double spent =
                begun.stream().mapToDouble(state -> state.tally().seconds()).sum();
        double whole = begun.stream()
                        .mapToDouble(state -> state.tally().seconds() / shareDone(state))
                        .sum()
                * states.size()
                / begun.size();
        return new RunStatus(
                (int) states.stream()
                        .filter(state -> state.reason().isPresent())
                        .count(),
                states.size(),
                whole > 0 ? spent / whole : 0,
                (whole - spent) / Math.max(1, threads),
                kernelShare(states));
    }

    /** Points count by the time that they have taken, and alike before any has begun. */
    private static double kernelShare(List<Run.State> states) {
        double inKernels = 0;
        double whole = Double.MIN_NORMAL;
        for (Run.State state : states) {
            double seconds = state.tally().seconds() + 1e-9;
            boolean inPlugin = state.checked().task().curve().link().callsPlugin()
                    && !state.checked().shape().coded();
            inKernels += seconds * (inPlugin ? KERNEL_SHARE_BESIDE_PLUGIN : 1);
            whole += seconds;
        }
        return inKernels / whole;
    }

    private static double shareDone(Run.State state) {
        Task.Checked point = state.checked();
        return state.reason().isPresent()
                ? 1
                : point.task().stop().progress(state.tally(), point.shape().weighted());
    }
}
