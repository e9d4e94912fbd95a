package dflink.sampling;

import dflink.modem.Constellation;
import dflink.theory.equaliser.ErrorFilter;
import dflink.theory.spectrum.Taps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * One way for a symbol to be decided wrongly: its error passes {@code distance} in one direction. With the symbols
 * fixed, that is a half-space of the noise. The interfering symbols are tilted toward it exponentially, at the saddle
 * point of the Chernoff bound.
 */
final class DecisionBoundary {
    private static final int MAX_ROUNDS = 40;

    final int stream;

    /** The direction, conjugated, so that the error along it is the real part of a product. */
    final Complex conjugateDirection;

    final double distance;

    /** The noise's deviation along the direction. */
    final double deviation;

    /** The points that have this boundary, and their share of the constellation. */
    final IntPredicate applies;

    final double share;
    final double tilt;

    /** The logarithm of the mean of exp(tilt interference). */
    final double logMean;

    private final Taps residual;
    private final List<Constellation> constellations;

    private DecisionBoundary(
            int stream,
            Complex direction,
            double distance,
            IntPredicate applies,
            double share,
            ErrorFilter filter,
            List<Constellation> constellations) {
        this.stream = stream;
        this.distance = distance;
        this.applies = applies;
        this.share = share;
        this.constellations = constellations;
        conjugateDirection = direction.conjugate();
        deviation = Math.sqrt(filter.noise().energy() / 2);
        residual = filter.residual();
        double theta = distance / (deviation * deviation + residual.energy());
        double[] moments = moments(theta);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double ratio = distance / (theta * deviation * deviation + moments[1]);
            if (Math.abs(ratio - 1) < 0.01) {
                break;
            }
            theta *= ratio;
            moments = moments(theta);
        }
        tilt = theta;
        logMean = moments[0];
    }

    private DecisionBoundary(DecisionBoundary opposite, IntPredicate applies) {
        this.applies = applies;
        stream = opposite.stream;
        conjugateDirection = opposite.conjugateDirection.negate();
        distance = opposite.distance;
        deviation = opposite.deviation;
        share = opposite.share;
        tilt = opposite.tilt;
        logMean = opposite.logMean;
        residual = opposite.residual;
        constellations = opposite.constellations;
    }

    /** All boundaries of a stream. Constellations are symmetric about 0, so they come in opposite pairs. */
    static List<DecisionBoundary> of(int stream, ErrorFilter filter, List<Constellation> all) {
        Constellation c = all.get(stream);
        List<DecisionBoundary> boundaries = new ArrayList<>();
        for (int i = 0; c.isPsk() && i < c.size(); i++) {
            int point = i / 2;
            int neighbour = (point + (i % 2 == 0 ? 1 : -1)) & c.topRe();
            Complex across = new Complex(c.re(neighbour) - c.re(point), c.im(neighbour) - c.im(point));
            addPair(
                    boundaries,
                    new DecisionBoundary(
                            stream,
                            across.divide(across.norm()),
                            across.norm() / 2,
                            sent -> sent == point,
                            1.0 / c.size(),
                            filter,
                            all),
                    sent -> sent == point + c.size() / 2);
        }
        if (c.isGrid()) {
            addPair(
                    boundaries,
                    new DecisionBoundary(
                            stream,
                            Complex.ONE,
                            c.step() / 2,
                            sent -> (sent & c.topRe()) < c.topRe(),
                            c.topRe() / (c.topRe() + 1.0),
                            filter,
                            all),
                    sent -> (sent & c.topRe()) > 0);
        }
        if (c.topIm() > 0) {
            addPair(
                    boundaries,
                    new DecisionBoundary(
                            stream,
                            Complex.I,
                            c.step() / 2,
                            sent -> sent >> c.bitsRe() < c.topIm(),
                            c.topIm() / (c.topIm() + 1.0),
                            filter,
                            all),
                    sent -> sent >> c.bitsRe() > 0);
        }
        return boundaries;
    }

    private static void addPair(List<DecisionBoundary> boundaries, DecisionBoundary one, IntPredicate oppositeApplies) {
        boundaries.add(one);
        boundaries.add(new DecisionBoundary(one, oppositeApplies));
    }

    /** A saddle-point estimate of the logarithm of the chance to pass this boundary. */
    double logProbability() {
        double spread = tilt * deviation;
        return FastMath.log(share / (2 + 2.5 * spread)) - tilt * distance + spread * spread / 2 + logMean;
    }

    double along(double re, double im) {
        return re * conjugateDirection.getReal() - im * conjugateDirection.getImaginary();
    }

    /**
     * What each choice adds to the interference through one tap. A grid's axes are independent, so it has two sets of
     * choices; PSK has one.
     */
    private double[] shifts(int tap, int axis) {
        Constellation c = constellations.get(Math.floorMod(residual.first() + tap, constellations.size()));
        double byRe = along(residual.values().re(tap, 0), residual.values().im(tap, 0));
        double byIm = along(-residual.values().im(tap, 0), residual.values().re(tap, 0));
        double[] shifts = new double[(axis == 0 ? c.topRe() : c.topIm()) + 1];
        double step = c.isPsk() ? 0 : c.step() * (axis == 0 ? byRe : byIm);
        for (int i = 0; i < shifts.length; i++) {
            shifts[i] =
                    c.isPsk() && axis == 0 ? byRe * c.re(i) + byIm * c.im(i) : (i - (shifts.length - 1) / 2.0) * step;
        }
        return shifts;
    }

    /** Writes the tilted weights exp(theta (shift - largest shift)), and returns the largest shift. */
    private static double weigh(double[] shifts, double theta, double[] weights) {
        double max = 0;
        for (double shift : shifts) {
            max = Math.max(max, shift);
        }
        for (int i = 0; i < shifts.length; i++) {
            weights[i] = max == 0 ? 1 : FastMath.exp(theta * (shifts[i] - max));
        }
        return max;
    }

    /** The interference's cumulant generating function and its slope. */
    private double[] moments(double theta) {
        double[] sums = new double[2];
        for (int i = 0; i < 2 * residual.length(); i++) {
            double[] shifts = shifts(i / 2, i % 2);
            double[] weights = new double[shifts.length];
            double max = weigh(shifts, theta, weights);
            double total = 0;
            double mean = 0;
            for (int j = 0; j < shifts.length; j++) {
                total += weights[j];
                mean += weights[j] * shifts[j];
            }
            sums[0] += theta * max + FastMath.log(total / shifts.length);
            sums[1] += mean / total;
        }
        return sums;
    }

    /** Draws the point that a tap of the residual multiplies. */
    int tiltedPoint(int tap, Constellation c, UniformRandomProvider random) {
        int[] levels = new int[2];
        for (int axis = 0; axis < 2; axis++) {
            double[] shifts = shifts(tap, axis);
            double[] weights = new double[shifts.length];
            weigh(shifts, tilt, weights);
            levels[axis] = Variates.weightedIndex(weights, random);
        }
        return c.index(levels[0], levels[1]);
    }
}
