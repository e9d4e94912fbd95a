package dflink.receiver.scalar;

import dflink.channel.EffectiveChannel;
import dflink.config.Part;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.receiver.FittedReceiver;
import dflink.receiver.KnownChannel;
import dflink.receiver.Receiver;
import dflink.theory.equaliser.FeedbackLoop;
import dflink.theory.triangular.LatticeReduction;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The MMSE-DFE after lattice reduction (Wübben et al. 2004). It takes y = A x + n, and with [A; sqrt(N0) I] T = Q R for
 * a unimodular T, rounds z = T<sup>-1</sup> x stage by stage, as on a lattice without an edge. It then gives the points
 * of the constellation nearest to T z.
 */
public final class LatticeReceiver implements Receiver {
    public static final Part<Receiver> PART = new Part<>(
            "lr-dfe", "The MMSE-DFE after complex LLL lattice reduction.", List.of(), options -> new LatticeReceiver());

    @Override
    public FittedReceiver onVectors(EffectiveChannel.Vectors channel) {
        Modulation.requireGrids(channel.constellations(), "is no part of a lattice, so lr-dfe cannot decide it");
        return new ScalarReceiver(() -> (system, trial) -> detector(system));
    }

    @Override
    public boolean feedsBack() {
        return true;
    }

    private static ScalarDetector detector(KnownChannel system) {
        List<Constellation> constellations = system.constellations();
        double regulariser =
                Math.max(system.noise().designVariance(), 1e-20 * system.a().energy());
        LatticeReduction reduced = LatticeReduction.of(Qr.augmented(system.a(), regulariser)
                .times(Matrix.diagonal(
                        constellations.stream().mapToDouble(Constellation::step).toArray())));
        Qr qr = Qr.of(reduced.basis());
        int n = constellations.size();
        // With each row of R divided by its diagonal entry, the rest of the row is the feedback.
        Matrix unbias = Matrix.diagonal(
                Arrays.stream(qr.r().realDiagonal()).map(pivot -> 1 / pivot).toArray());
        Matrix feedforward = unbias.times(qr.q().adjoint());
        FeedbackLoop loop = FeedbackLoop.of(Ranks.reversed(Ranks.natural(n)), unbias.times(qr.r()));
        return seen -> {
            Matrix errors = feedforward.times(seen.regularisedNoise(regulariser));
            Matrix decisionErrors = reduced.transform()
                    .times(loop.run(errors, 0, 1, (p, re, im) -> new Complex(Math.rint(re), Math.rint(im))));
            int[] decided = new int[n];
            for (int k = 0; k < n; k++) {
                Constellation c = constellations.get(k);
                decided[k] = seen.decider()
                        .decide(k, decisionErrors.re(k, 0) * c.step(), decisionErrors.im(k, 0) * c.step());
            }
            return decided;
        };
    }
}
