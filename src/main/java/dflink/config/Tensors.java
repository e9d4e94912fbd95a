package dflink.config;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Makes an array of a campaign's value: nested lists, a MATLAB matrix, a file or one number. */
public final class Tensors {
    /** The most numbers that lists or text may hold. */
    public static final int MAX_NUMBERS = 2_000_000;

    private Tensors() {}

    public static Tensor read(Node node, ArrayKind kind) {
        Tensor tensor = parse(node, kind);
        if (tensor.size() == 0) {
            throw node.expected("at least one number");
        }
        // A file's numbers were checked as it was read.
        if (!(node instanceof Node.Data) && tensor.firstOutOfRange().isPresent()) {
            throw node.bad("every number must be finite and at most 1e15 in size; rescale them");
        }
        return tensor;
    }

    /** What was made of each file in the value. */
    static List<Reading> readings(Node node, ArrayKind kind) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream()
                    .flatMap(item -> readings(item, kind.item()).stream())
                    .toList();
        }
        return node instanceof Node.Data data ? List.of(data.read(kind)) : List.of();
    }

    private static Tensor parse(Node node, ArrayKind kind) {
        if (node instanceof Node.Data data) {
            return data.read(kind).numbers();
        }
        if (node instanceof Node.Text text) {
            String value = text.value().strip();
            if (value.startsWith("[") && value.endsWith("]")) {
                return matlab(node, value.substring(1, value.length() - 1), kind);
            }
            return value.contains("\n")
                    ? matlab(node, value, kind)
                    : Tensor.of(List.of(), List.of(number(node, value)));
        }
        if (!(node instanceof Node.Sequence list)) {
            Node.Data.refuseStrayKeys(node);
            throw node.expected("a list of numbers or {file: NAME}");
        }
        List<String> texts = list.items().stream()
                .flatMap(item -> item instanceof Node.Text text ? Stream.of(text.value()) : Stream.empty())
                .toList();
        // YAML splits MATLAB's [1, 2; 3, 4] at the commas only.
        if (texts.size() == list.items().size()) {
            if (texts.size() == 1 || texts.stream().anyMatch(text -> text.contains(";") || text.contains("\n"))) {
                return matlab(node, String.join(",", texts), kind);
            }
            if (takesRows(kind)) {
                refuseWrappedRow(list);
            }
        }
        return join(
                node,
                list.items().stream().map(item -> parse(item, kind.item())).toList(),
                i -> list.items().get(i));
    }

    private static boolean takesRows(ArrayKind kind) {
        return kind == ArrayKind.MATRIX || kind == ArrayKind.CHANNEL || kind == ArrayKind.MATRICES;
    }

    private static Tensor matlab(Node node, String text, ArrayKind kind) {
        try {
            return MatlabMatrix.parse(text, takesRows(kind));
        } catch (BadInputException e) {
            throw node.bad(String.valueOf(e.getMessage()));
        }
    }

    /** Equal lines that each end in a comma are one list to YAML, and rows to MATLAB. */
    private static void refuseWrappedRow(Node.Sequence list) {
        Collection<Long> lengths = list.items().stream()
                .collect(Collectors.groupingBy(item -> item.place().line(), Collectors.counting()))
                .values();
        if (lengths.size() > 1 && Set.copyOf(lengths).size() == 1 && !lengths.contains(1L)) {
            throw list.bad(
                    "these " + lengths.size()
                            + " lines may be one row or several; end each row with a semicolon, or put one row in double brackets");
        }
    }

    private static Complex number(Node node, String text) {
        return Numbers.complex(text)
                .orElseThrow(
                        () -> new Node.Text(node.place(), text).expected("a finite number such as 0.5 or 0.3-0.2j"));
    }

    private static Tensor join(Node node, List<Tensor> parts, IntFunction<Node> source) {
        List<Complex> values = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Tensor part = parts.get(i);
            if (!part.shape().equals(parts.get(0).shape())) {
                throw source.apply(i)
                        .bad("the rows are ragged: row " + i + " has " + part.describeShape() + " and row 0 has "
                                + parts.get(0).describeShape() + "; make them the same length");
            }
            if (values.size() + part.size() > MAX_NUMBERS) {
                throw node.bad("more than " + MAX_NUMBERS + " numbers; use fewer, or save them as one .npy file");
            }
            IntStream.range(0, part.size()).mapToObj(part::get).forEach(values::add);
        }
        List<Integer> inner = parts.isEmpty() ? List.of() : parts.get(0).shape();
        return Tensor.of(Stream.concat(Stream.of(parts.size()), inner.stream()).toList(), values);
    }
}
