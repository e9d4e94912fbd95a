package dflink.receiver.scalar;

import dflink.channel.EffectiveChannel;
import dflink.config.Part;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Triangular;
import dflink.receiver.FittedReceiver;
import dflink.receiver.KnownChannel;
import dflink.receiver.Receiver;
import java.util.List;
import java.util.stream.IntStream;

/** Takes y = A x + n and slices W y, with W = (A<sup>H</sup> A + N0 I)<sup>-1</sup> A<sup>H</sup>, bias and all. */
public record BiasedMmse() implements Receiver {
    public static final Part<Receiver> PART =
            new Part<>("biased-mmse", "Linear MMSE with its bias.", List.of(), options -> new BiasedMmse());

    @Override
    public FittedReceiver onVectors(EffectiveChannel.Vectors channel) {
        return new ScalarReceiver(() -> (known, trial) -> detector(known));
    }

    private static ScalarDetector detector(KnownChannel known) {
        Matrix a = known.a();
        Matrix inverseRoot = Triangular.inverse(
                Qr.regularised(a, known.noise().designVariance()).r());
        Matrix w = inverseRoot.times(inverseRoot.adjoint()).times(a.adjoint());
        return seen -> {
            Matrix y = a.times(seen.values()).plus(seen.noise());
            Matrix e = w.times(y).minus(seen.values());
            return IntStream.range(0, a.columns())
                    .map(k -> seen.decider().decide(k, e.re(k, 0), e.im(k, 0)))
                    .toArray();
        };
    }
}
