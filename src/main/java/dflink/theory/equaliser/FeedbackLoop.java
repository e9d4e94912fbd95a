package dflink.theory.equaliser;

import dflink.linalg.Matrix;
import dflink.theory.spectrum.Taps;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The decision-feedback loop in double precision. It takes each symbol's estimate as it would be with right feedback,
 * subtracts B (decisions - x) of the decisions so far, and has the result decided. The estimates may as well be given
 * less x, as errors. Item {@code time * streams + stream} of a signal is that stream's at that time.
 *
 * @param order the streams, the first-detected first
 * @param feedback each stream's row of B, counted from the first item of the time that is being decided
 * @param userByUser whether each stream is decided over the whole block before the next
 */
@SuppressWarnings("ArrayRecordComponent")
public record FeedbackLoop(int[] order, List<Taps> feedback, boolean userByUser) {
    /** Decides one symbol, and returns its decision error. */
    @FunctionalInterface
    public interface Rule {
        Complex decide(int item, double re, double im);
    }

    /** For one vector, with the feedback matrix B. */
    public static FeedbackLoop of(int[] order, Matrix feedback) {
        return new FeedbackLoop(
                order,
                IntStream.range(0, order.length)
                        .mapToObj(k -> Taps.ofRow(feedback, k))
                        .toList(),
                false);
    }

    /** Decides a block of some times, around which the symbols are known. Returns the decision errors. */
    public Matrix run(Matrix estimates, int firstTime, int times, Rule rule) {
        int streams = order.length;
        Matrix decisionErrors = new Matrix(estimates.rows(), 1);
        double[] fedBack = new double[2];
        for (int i = 0; i < times * streams; i++) {
            int k = order[userByUser ? i / times : i % streams];
            int origin = (firstTime + (userByUser ? i % times : i / streams)) * streams;
            int item = origin + k;
            feedback.get(k).apply(decisionErrors, origin, fedBack);
            Complex error = rule.decide(item, estimates.re(item, 0) - fedBack[0], estimates.im(item, 0) - fedBack[1]);
            decisionErrors.set(item, 0, error.getReal(), error.getImaginary());
        }
        return decisionErrors;
    }
}
