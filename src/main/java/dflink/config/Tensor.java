package dflink.config;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dflink.linalg.Matrix;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Complex numbers with any count of axes; the last axis runs fastest. It is immutable, so curves share one. */
public final class Tensor {
    public static final double MAX_MAGNITUDE = 1e15;
    private static final int MAX_SPELT_OUT = 4096;

    private final List<Integer> shape;
    private final double[] re;

    /** Empty if all numbers are real, which halves the memory. */
    private final double[] im;

    private @Nullable JsonElement json;

    /** Keeps the arrays. {@code im} may be empty. */
    public Tensor(List<Integer> shape, double[] re, double[] im) {
        this.shape = List.copyOf(shape);
        this.re = re;
        this.im = Arrays.stream(im).allMatch(part -> part == 0) ? new double[0] : im;
    }

    public static Tensor of(List<Integer> shape, List<Complex> values) {
        return new Tensor(
                shape,
                values.stream().mapToDouble(Complex::getReal).toArray(),
                values.stream().mapToDouble(Complex::getImaginary).toArray());
    }

    /** A stack of matrices of one shape, each of which is made once and then dropped. */
    public static Tensor stack(int count, IntFunction<Matrix> matrices) {
        Matrix first = matrices.apply(0);
        double[] re = new double[count * first.rows() * first.columns()];
        double[] im = new double[re.length];
        for (int k = 0, at = 0; k < count; k++) {
            Matrix a = k == 0 ? first : matrices.apply(k);
            for (int i = 0; i < a.rows(); i++) {
                for (int j = 0; j < a.columns(); j++, at++) {
                    re[at] = a.re(i, j);
                    im[at] = a.im(i, j);
                }
            }
        }
        return new Tensor(List.of(count, first.rows(), first.columns()), re, im);
    }

    public List<Integer> shape() {
        return shape;
    }

    public int size() {
        return re.length;
    }

    public double re(int index) {
        return re[index];
    }

    public double im(int index) {
        return im.length == 0 ? 0 : im[index];
    }

    public Complex get(int index) {
        return new Complex(re(index), im(index));
    }

    public boolean isReal() {
        return im.length == 0;
    }

    /** The sum of the squared magnitudes. */
    public double energy() {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += re(i) * re(i) + im(i) * im(i);
        }
        return sum;
    }

    /** The index of the first number that is NaN or beyond 1e15 in size. */
    public OptionalInt firstOutOfRange() {
        return IntStream.range(0, size())
                .filter(i -> !(Math.sqrt(re(i) * re(i) + im(i) * im(i)) <= MAX_MAGNITUDE))
                .findFirst();
    }

    public String describeShape() {
        return shape.size() > 1 ? describe(shape) + " numbers" : Numbers.counted(size(), "number");
    }

    /** Such as 12x3x2. */
    public static String describe(List<Integer> shape) {
        return shape.isEmpty() ? "1" : shape.stream().map(String::valueOf).collect(Collectors.joining("x"));
    }

    /** Whether this is one number, a list, a row or a column. */
    public boolean isVector() {
        return shape.size() <= 2 && shape.stream().filter(length -> length > 1).count() <= 1;
    }

    /** Of the matrices that the last two axes make; a list is one row. */
    public int rows() {
        return shape.size() < 2 ? 1 : shape.get(shape.size() - 2);
    }

    public int columns() {
        return shape.isEmpty() ? 1 : shape.get(shape.size() - 1);
    }

    public int matrixCount() {
        return size() / (rows() * columns());
    }

    public Matrix matrix(int index) {
        Matrix a = new Matrix(rows(), columns());
        for (int i = 0, at = index * a.rows() * a.columns(); i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++, at++) {
                a.set(i, j, re(at), im(at));
            }
        }
        return a;
    }

    /** Each is made when it is reached, so a large set is never held twice. */
    public Stream<Matrix> matrices() {
        return IntStream.range(0, matrixCount()).mapToObj(this::matrix);
    }

    public Matrix column() {
        return Matrix.of(size(), 1, (i, j) -> get(i));
    }

    /** As {@link #toJson(List)} gives it. */
    public synchronized JsonElement toJson() {
        if (json == null) {
            json = toJson(matrixCount(), this::matrix);
        }
        return json;
    }

    /** Nested lists, or for many numbers their shape and a digest. */
    public static JsonElement toJson(List<Matrix> stack) {
        return toJson(stack.size(), stack::get);
    }

    private static JsonElement toJson(int count, IntFunction<Matrix> stack) {
        Matrix first = stack.apply(0);
        int entries = first.rows() * first.columns();
        if (count * entries <= MAX_SPELT_OUT) {
            return count == 1
                    ? Json.matrix(first)
                    : Json.array(IntStream.range(0, count).mapToObj(stack).map(Json::matrix));
        }
        MessageDigest sha256 = Json.newSha256();
        ByteBuffer bytes = ByteBuffer.allocate(2 * Double.BYTES * entries);
        for (int k = 0; k < count; k++) {
            Matrix a = stack.apply(k);
            for (int j = 0; j < a.columns(); j++) {
                for (int i = 0; i < a.rows(); i++) {
                    bytes.putDouble(a.re(i, j) + 0.0).putDouble(a.im(i, j) + 0.0);
                }
            }
            sha256.update(bytes.flip());
            bytes.clear();
        }
        JsonObject digest = new JsonObject();
        digest.add("shape", Json.integers(count, first.rows(), first.columns()));
        digest.addProperty("sha256", HexFormat.of().formatHex(sha256.digest()));
        return digest;
    }
}
