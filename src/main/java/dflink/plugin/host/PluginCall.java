package dflink.plugin.host;

import static java.util.Objects.requireNonNull;

import dflink.config.Numbers;
import dflink.config.PartFailure;
import dflink.config.Tensor;
import dflink.plugin.Plugin;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * One call of a plug-in, for the message if it goes wrong.
 *
 * @param code the class whose line the message names
 * @param when such as "in trial 12"
 */
public record PluginCall(String name, Class<?> code, Supplier<String> when) {

    public static PluginCall of(Plugin plugin, int trials) {
        return new PluginCall(
                plugin.name(), plugin.getClass(), () -> "on a batch of " + Numbers.counted(trials, "trial"));
    }

    public <T> T get(Supplier<T> call) {
        try {
            return requireNonNull(call.get(), "it returned null");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            String where = Arrays.stream(e.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith(code.getName()))
                    .findFirst()
                    .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                    .orElse("");
            throw new PartFailure(blame() + e + where, e);
        }
    }

    /** Makes a call that must return one finite complex matrix for each trial. */
    public double[] matrices(Supplier<double[]> call, int trials, int rows, int columns) {
        double[] stack = get(call);
        if (stack.length != 2L * trials * rows * columns) {
            throw failure("it returned " + stack.length + " numbers, and " + trials + " complex " + rows + "x" + columns
                    + " matrices have " + 2L * trials * rows * columns);
        }
        for (int at = 0; at < stack.length; at++) {
            if (!(Math.abs(stack[at]) <= Tensor.MAX_MAGNITUDE)) {
                throw failure("it returned " + (Double.isNaN(stack[at]) ? "NaN" : Numbers.rounded(stack[at], 3))
                        + " at " + index(at / 2, rows, columns)
                        + ", and every number must be finite and at most 1e15 in size");
            }
        }
        return stack;
    }

    /** A place in an array of three axes, the last two of which have these lengths. */
    public static String index(int flat, int middle, int last) {
        return List.of(flat / last / middle, flat / last % middle, flat % last).toString();
    }

    public PartFailure failure(String problem) {
        return new PartFailure(blame() + problem);
    }

    private String blame() {
        return "plug-in '" + name + "' failed " + when.get() + ": ";
    }
}
