package dflink.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dflink.config.BadInputException;
import dflink.config.Tensor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NumPy's .npy files: integers, floats and complex numbers, in either byte order and either axis order. */
final class Npy {
    private static final int MAX_HEADER_BYTES = 10_000;
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[248]|c8|c16|[iu][1248]|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(((?:\\d{1,9}L?(?:, *|(?=\\)))){0,32})\\)");
    private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");

    private Npy() {}

    /**
     * What stands before the numbers.
     *
     * @param part the type of a real number, or of each half of a complex one; empty for text, objects and records
     */
    record Header(List<Integer> shape, boolean fortran, Optional<NumberType> part, boolean complex, int length) {}

    /** Reads up to the first number. */
    static Header header(InputStream in) throws IOException {
        byte[] magic = in.readNBytes(8);
        int sizeBytes = magic.length == 8 && magic[6] == 1 ? 2 : 4;
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(sizeBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length <= 0 || length > MAX_HEADER_BYTES) {
            throw damaged();
        }
        String text = new String(in.readNBytes(length), ISO_8859_1);
        Matcher axes = SHAPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        if (text.length() < length || !axes.find() || !order.find()) {
            throw damaged();
        }
        Optional<MatchResult> type = TYPE.matcher(text).results().findFirst();
        return new Header(
                Pattern.compile("\\d+")
                        .matcher(axes.group(1))
                        .results()
                        .map(match -> Integer.valueOf(match.group()))
                        .toList(),
                order.group(1).equals("True"),
                type.map(Npy::part),
                type.filter(match -> match.group(2).startsWith("c")).isPresent(),
                magic.length + sizeBytes + length);
    }

    private static NumberType part(MatchResult type) {
        char kind = type.group(2).charAt(0);
        int size = Integer.parseInt(type.group(2).substring(1));
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return kind == 'c' ? new NumberType('f', size / 2, order) : new NumberType(kind, size, order);
    }

    static StoredArray read(byte[] bytes) throws IOException {
        Header header = header(new ByteArrayInputStream(bytes));
        NumberType part = header.part()
                .orElseThrow(() -> new BadInputException("it does not hold plain numbers; save array.astype(complex)"));
        int step = part.size() * (header.complex() ? 2 : 1);
        ByteBuffer numbers = ByteBuffer.wrap(bytes).position(header.length());
        long expected = (long) Limits.count(header.shape()) * step;
        if (numbers.remaining() < expected) {
            throw damaged();
        }
        if (numbers.remaining() > expected) {
            throw new BadInputException("more follows its " + Tensor.describe(header.shape())
                    + " array, as when numpy.save is called twice on one file; join the arrays with numpy.stack");
        }
        return new StoredArray(
                header.shape(),
                header.fortran() ? StoredArray.Convention.NUMPY_FORTRAN : StoredArray.Convention.NUMPY,
                part.in(numbers, 0, step),
                header.complex() ? Optional.of(part.in(numbers, part.size(), step)) : Optional.empty());
    }

    private static BadInputException damaged() {
        return new BadInputException("the file is damaged or cut short; save it again with numpy.save");
    }
}
