package dflink.data;

import dflink.config.Tensor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * An array as its file has it: a view of the file's numbers, with the axes in the order that its author saw.
 *
 * @param re the real part at a position in the file
 * @param im the imaginary part, if the file's type has one
 * @param named the axes that the file itself names, by their number
 * @param remarks what the user should know of the reading, such as which lines held no numbers
 */
record StoredArray(
        List<Integer> shape,
        Convention convention,
        IntToDoubleFunction re,
        Optional<IntToDoubleFunction> im,
        Map<Integer, Axis> named,
        List<String> remarks) {
    /** The order of the numbers in a file, and where its users put the axis of draws or taps. */
    enum Convention {
        /** The last axis runs fastest, and draws come first. */
        NUMPY,
        /** The first axis runs fastest, and draws come first. */
        NUMPY_FORTRAN,
        /** The first axis runs fastest, and draws come last. */
        MATLAB
    }

    StoredArray(List<Integer> shape, Convention convention, IntToDoubleFunction re, Optional<IntToDoubleFunction> im) {
        this(shape, convention, re, im, Map.of(), List.of());
    }

    /** A view of numbers that were read from text. */
    static StoredArray of(Tensor numbers, Convention convention, Map<Integer, Axis> named, List<String> remarks) {
        return new StoredArray(numbers.shape(), convention, numbers::re, Optional.of(numbers::im), named, remarks);
    }

    /** A copy whose axes are these of the file's, merged or padded with axes of length 1 to make {@code newShape}. */
    Tensor gather(List<Integer> axes, List<Integer> newShape) {
        int[] lengths = axes.stream().mapToInt(shape::get).toArray();
        int[] strides = axes.stream().mapToInt(this::stride).toArray();
        int[] counters = new int[lengths.length];
        double[] real = new double[Limits.count(shape)];
        double[] imaginary = new double[im.isPresent() ? real.length : 0];
        for (int to = 0, from = 0; to < real.length; to++) {
            real[to] = re.applyAsDouble(from);
            if (im.isPresent()) {
                imaginary[to] = im.get().applyAsDouble(from);
            }
            for (int axis = lengths.length - 1; axis >= 0; axis--) {
                from += strides[axis];
                if (++counters[axis] < lengths[axis]) {
                    break;
                }
                from -= strides[axis] * lengths[axis];
                counters[axis] = 0;
            }
        }
        return new Tensor(newShape, real, imaginary);
    }

    private int stride(int axis) {
        return Limits.count(
                convention == Convention.NUMPY ? shape.subList(axis + 1, shape.size()) : shape.subList(0, axis));
    }
}
