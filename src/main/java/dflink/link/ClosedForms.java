package dflink.link;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.modem.Constellation;
import dflink.receiver.ReceiverModel;
import dflink.theory.errors.ErrorPropagation;
import dflink.theory.errors.ErrorRates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes a link's design, and gives its exact error rates where they are known. */
public final class ClosedForms {
    /** Less interference than this is rounding. */
    private static final double NO_INTERFERENCE = 1e-20;

    private ClosedForms() {}

    public static Optional<ErrorRates> of(LinkDesign design) {
        if (design.link().transmitter().usesModulo()
                || design.link().transmitter().isDifferential()
                || design.link().coding().isCoded()
                || !design.constellations().stream().allMatch(ErrorRates::covers)) {
            return Optional.empty();
        }
        return design.onKnownChannel().map(ClosedForms::onKnownChannel).orElseGet(() -> onRayleigh(design));
    }

    /** If each error is Gaussian noise alone, each stream is an AWGN channel. A ZF-DFE's errors are a Markov chain. */
    private static Optional<ErrorRates> onKnownChannel(LinkDesign design) {
        List<Constellation> constellations = new ArrayList<>();
        List<Double> snrs = new ArrayList<>();
        boolean gaussian = true;
        for (LinkDesign.Branch branch : design.branches()) {
            ReceiverModel model = branch.model().orElseThrow();
            double[] sinr = model.sinr().orElse(new double[0]);
            constellations.addAll(branch.known().orElseThrow().constellations());
            // These are SNRs in circular noise, whatever the design took it for.
            Arrays.stream(sinr)
                    .forEach(own -> snrs.add(own
                            * design.noise().designVariance()
                            / design.noise().variance()));
            gaussian &= sinr.length > 0
                    && IntStream.range(0, sinr.length).allMatch(k -> model.interference(k) <= NO_INTERFERENCE);
        }
        if (gaussian) {
            return Optional.of(
                    ErrorRates.pooled(constellations, k -> ErrorRates.awgn(constellations.get(k), snrs.get(k))));
        }
        int block = design.link().channel().shape().block();
        return design.branches()
                .get(0)
                .model()
                .flatMap(ReceiverModel::feedbackInWhiteNoise)
                .flatMap(feedback -> ErrorPropagation.rates(constellations.get(0), feedback, snrs.get(0), block));
    }

    private static Optional<ErrorRates> onRayleigh(LinkDesign design) {
        Channel channel = design.link().channel();
        if (!design.scheme().isIdentity() || channel.rayleighVariance().isEmpty()) {
            return Optional.empty();
        }
        Shape shape = channel.shape();
        double snr = channel.rayleighVariance().getAsDouble()
                * shape.inputEnergy()
                / design.noise().variance();
        List<Constellation> constellations = design.constellations();
        return design.link()
                .receiver()
                .rayleighDiversity(shape.rx(), shape.tx())
                .map(orders -> ErrorRates.pooled(
                        constellations, k -> ErrorRates.rayleigh(constellations.get(k), snr, orders[k])));
    }
}
