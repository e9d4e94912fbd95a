package dflink.transmitter;

import dflink.channel.Channel;
import dflink.config.Option;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.config.ValueTypes;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.signal.algebra.BandPattern;
import java.util.List;
import java.util.Optional;

/**
 * Takes one x for all multicast users, and sends F x. The precoder makes every user's channel triangular, with matching
 * diagonals, so that one set of stream rates suits every user's DFE (Khina et al. 2015). {@link JetScheme} designs it.
 */
public record Jet(Form form, Optional<Integer> uses, boolean optimal, Optional<Integer> bits) implements Transmitter {
    static final Option<Integer> BITS =
            new Option<>("bits", ValueTypes.integer(1, 256 * Constellation.MAX_BITS), "per channel use, to be loaded");

    private static final int MAX_OPTIMISED_ANTENNAS = 12;
    private static final Option<Form> FORM = new Option<>(
            "form",
            ValueTypes.choice(Form.class),
            "jet",
            "equal diagonals, constant ones, or constant ones with one user detecting in reverse");
    private static final Option<Integer> USES = new Option<>(
            "uses",
            ValueTypes.integer(1, BandPattern.MAX_FIXED_SIZE),
            "channel uses coded together; default: 1 where an exact form exists, else enough for 90 % of the streams");
    private static final Option<String> COVARIANCE =
            new Option<>("covariance", ValueTypes.choice("white", "optimal"), "optimal", "of the input");

    public static final Part<Transmitter> PART = new Part<>(
            "jet",
            "Joint triangularisation for multicast, in space and time.",
            List.of(FORM, USES, COVARIANCE, BITS),
            options -> new Jet(
                    options.get(FORM),
                    options.find(USES),
                    options.get(COVARIANCE).equals("optimal"),
                    options.find(BITS)));

    /** The triangular form. */
    public enum Form {
        JET,
        GMD,
        UPPER_LOWER
    }

    @Override
    public boolean loadsBits() {
        return bits.isPresent();
    }

    @Override
    public Scheme on(Channel channel, Modulation modulation) {
        Transmitter.requireFlat(channel);
        bits.ifPresent(total -> modulation.requireUnset());
        if (optimal && channel.shape().tx() > MAX_OPTIMISED_ANTENNAS) {
            throw new Refusal(
                    "transmitter.covariance",
                    "the optimal covariance is found for at most " + MAX_OPTIMISED_ANTENNAS
                            + " transmit antennas; use white");
        }
        if (form == Form.UPPER_LOWER
                && (channel.fixed().isEmpty() || channel.shape().tx() != 2 || uses.orElse(1) != 1)) {
            throw new Refusal(
                    "transmitter.form",
                    "upper-lower is for fixed users with 2 transmit antennas and one channel use; use form: gmd, with enough uses");
        }
        return new JetScheme(this, channel, modulation, Optional.empty());
    }

    boolean proportional() {
        return form == Form.JET;
    }

    /** How many diagonals the space-time construction must make constant, one per step, for this many users. */
    int steps(int users) {
        return users - (proportional() ? 1 : 0);
    }
}
