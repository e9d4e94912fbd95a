package dflink.config;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dflink.linalg.Matrix;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Numbers with any count of axes; the last axis runs fastest. */
public record Tensor(List<Integer> shape, List<Complex> values) {
    public static final int MOST_NUMBERS = 2_000_000;
    private static final double LARGEST = 1e15;
    private static final int SPELT_OUT = 4096;

    /** From nested lists, a MATLAB matrix, a file or one number. */
    public static Tensor read(Node node) {
        Tensor tensor = parse(node);
        if (tensor.values.isEmpty()) {
            throw node.expected("at least one number");
        }
        if (tensor.values.stream().anyMatch(z -> !(z.norm() <= LARGEST))) {
            throw node.bad("every number must be finite and at most 1e15 in size; rescale them");
        }
        return tensor;
    }

    private static Tensor parse(Node node) {
        if (node instanceof Node.Data data) {
            return data.numbers();
        }
        if (node instanceof Node.Text text) {
            String value = text.value().strip();
            return value.startsWith("[") && value.endsWith("]")
                    ? matlab(node, value.substring(1, value.length() - 1))
                    : new Tensor(List.of(), List.of(number(node, value)));
        }
        if (!(node instanceof Node.Sequence list)) {
            throw node.expected("a list of numbers or {file: NAME}");
        }
        List<String> texts = list.items().stream()
                .flatMap(item -> item instanceof Node.Text text ? Stream.of(text.value()) : Stream.empty())
                .toList();
        // YAML splits MATLAB's [1, 2; 3, 4] at the commas only.
        if (texts.size() == list.items().size()
                && (texts.size() == 1 || texts.stream().anyMatch(text -> text.contains(";")))) {
            return matlab(node, String.join(",", texts));
        }
        return join(
                node,
                list.items().stream().map(Tensor::parse).toList(),
                i -> list.items().get(i));
    }

    private static Tensor matlab(Node node, String text) {
        List<Tensor> rows = new ArrayList<>();
        for (String row : text.split(";", -1)) {
            List<Complex> values = new ArrayList<>();
            for (String cell : row.split(",", -1)) {
                List<String> words = words(cell);
                if (words.size() == 2
                        && words.get(1).matches("[-+].*")
                        && Numbers.complex(cell).isPresent()
                        && !text.contains(",")) {
                    throw node.bad(
                            "'" + cell.strip() + "' may be one number or two; remove the space, or put a comma in it");
                }
                Numbers.complex(cell)
                        .ifPresentOrElse(values::add, () -> words.forEach(word -> values.add(number(node, word))));
            }
            if (!values.isEmpty()) {
                rows.add(new Tensor(List.of(values.size()), values));
            }
        }
        return rows.size() == 1 ? rows.get(0) : join(node, rows, i -> node);
    }

    /** Splits at white space, except around a lone sign, as MATLAB does. */
    public static List<String> words(String text) {
        String joined = String.join(" ", text.strip().split("\\s+", -1))
                .replace(" - ", "-")
                .replace(" + ", "+");
        return joined.isEmpty() ? List.of() : List.of(joined.split(" ", -1));
    }

    private static Complex number(Node node, String text) {
        return Numbers.complex(text)
                .orElseThrow(() -> new Node.Text(node.place(), text).expected("a number such as 0.5 or 0.3-0.2j"));
    }

    private static Tensor join(Node node, List<Tensor> parts, IntFunction<Node> source) {
        List<Complex> values = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            if (!parts.get(i).shape.equals(parts.get(0).shape)) {
                throw source.apply(i)
                        .bad("the rows are ragged: row " + i + " has "
                                + parts.get(i).describeShape() + " and row 0 has "
                                + parts.get(0).describeShape() + "; make them the same length");
            }
            values.addAll(parts.get(i).values);
            if (values.size() > MOST_NUMBERS) {
                throw node.bad("more than " + MOST_NUMBERS + " numbers; use fewer");
            }
        }
        List<Integer> inner = parts.isEmpty() ? List.of() : parts.get(0).shape;
        return new Tensor(Stream.concat(Stream.of(parts.size()), inner.stream()).toList(), values);
    }

    public String describeShape() {
        return shape.size() > 1
                ? shape.stream().map(String::valueOf).collect(Collectors.joining("x")) + " numbers"
                : Numbers.counted(values.size(), "number");
    }

    /** Whether this is one number, a list, a row or a column. */
    public boolean isVector() {
        return shape.size() <= 2 && shape.stream().filter(length -> length > 1).count() <= 1;
    }

    /** The matrices that the last two axes make; a list is one row. */
    public List<Matrix> matrices() {
        int columns = shape.isEmpty() ? 1 : shape.get(shape.size() - 1);
        int rows = shape.size() < 2 ? 1 : shape.get(shape.size() - 2);
        return IntStream.range(0, values.size() / (rows * columns))
                .mapToObj(k -> Matrix.of(rows, columns, (i, j) -> values.get((k * rows + i) * columns + j)))
                .toList();
    }

    public Matrix column() {
        return Matrix.of(values.size(), 1, (i, j) -> values.get(i));
    }

    /** Nested lists, or for many numbers their shape and a digest. */
    public static JsonElement toJson(List<Matrix> stack) {
        Matrix first = stack.get(0);
        int count = stack.size() * first.rows() * first.columns();
        if (count <= SPELT_OUT) {
            return stack.size() == 1
                    ? Json.matrix(first)
                    : Json.array(stack.stream().map(Json::matrix));
        }
        ByteBuffer bytes = ByteBuffer.allocate(2 * Double.BYTES * count);
        for (Matrix a : stack) {
            for (int k = 0; k < a.rows() * a.columns(); k++) {
                bytes.putDouble(a.re(k % a.rows(), k / a.rows()) + 0.0)
                        .putDouble(a.im(k % a.rows(), k / a.rows()) + 0.0);
            }
        }
        JsonObject digest = new JsonObject();
        digest.add("shape", Json.integers(stack.size(), first.rows(), first.columns()));
        digest.addProperty("sha256", Json.sha256(bytes.array()));
        return digest;
    }
}
