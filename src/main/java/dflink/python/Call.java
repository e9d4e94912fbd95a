package dflink.python;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * One call of a user's Python function, for which a worker thread waits.
 *
 * @param function its name as a part
 * @param wants {@code channels}, {@code precoders}, {@code decisions} or {@code llrs}
 * @param options the part's, as text; an empty one was not given
 * @param arrays its complex arguments, in their order, with the points of each stream as one
 * @param level the noise variance, or for precoders the SNR
 * @param seed of channels
 */
public record Call(
        String function,
        String wants,
        Map<String, String> options,
        int trials,
        List<Array> arrays,
        double level,
        long seed,
        CompletableFuture<Array> answer) {

    /** The last index runs fastest, and a complex number takes two values. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Array(double[] values, int... shape) {}

    /** Lets the worker go on. */
    public void finish(Array result) {
        answer.complete(result);
    }
}
