package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Tensor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.complex.Complex;

/** Reads NumPy's .npy files: integers, floats and complex numbers, in either byte order and either axis order. */
final class Npy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int LONGEST_HEADER = 10_000;
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[248]|c8|c16|[iu][1248]|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(((?:\\d{1,9}L?(?:, *|(?=\\)))){0,8})\\)");

    private Npy() {}

    static boolean recognises(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static Tensor read(byte[] bytes, Function<String, BadInputException> bad) {
        String damaged = "the file is damaged or cut short; save it again with numpy.save";
        if (bytes.length < 12) {
            throw bad.apply(damaged);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(8);
        int length = bytes[6] == 1 ? Short.toUnsignedInt(in.getShort()) : in.getInt();
        if (length < 0 || length > Math.min(LONGEST_HEADER, in.remaining())) {
            throw bad.apply(damaged);
        }
        String header = new String(bytes, in.position(), length, StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher axes = SHAPE.matcher(header);
        if (!axes.find()) {
            throw bad.apply(damaged);
        }
        if (!type.find()) {
            throw bad.apply("it does not hold plain numbers; save array.astype(complex)");
        }
        List<Integer> shape = Pattern.compile("\\d+")
                .matcher(axes.group(1))
                .results()
                .map(m -> Integer.valueOf(m.group()))
                .toList();
        double count = shape.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
        if (count > Tensor.MOST_NUMBERS) {
            throw bad.apply("more than " + Tensor.MOST_NUMBERS + " numbers; use fewer");
        }
        char kind = type.group(2).charAt(0);
        int size = Integer.parseInt(type.group(2).substring(1));
        in.position(in.position() + length)
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (in.remaining() < count * size) {
            throw bad.apply(damaged);
        }
        boolean fortran = header.matches("(?s).*'fortran_order': *True.*");
        Complex[] values = new Complex[(int) count];
        for (int i = 0; i < values.length; i++) {
            values[fortran ? rowMajor(i, shape) : i] = kind == 'c'
                    ? new Complex(next(in, 'f', size / 2), next(in, 'f', size / 2))
                    : new Complex(next(in, kind, size));
        }
        return new Tensor(shape, Arrays.asList(values));
    }

    private static int rowMajor(int columnMajor, List<Integer> shape) {
        int index = 0;
        int rest = columnMajor;
        for (int length : shape) {
            index = index * length + rest % length;
            rest /= length;
        }
        return index;
    }

    private static double next(ByteBuffer in, char kind, int size) {
        long bits = switch (size) {
            case 1 -> in.get();
            case 2 -> in.getShort();
            case 4 -> in.getInt();
            default -> in.getLong();
        };
        if (kind != 'f') {
            return kind == 'u' && bits < 0 ? bits + Math.scalb(1.0, 8 * size) : bits;
        }
        return size == 8
                ? Double.longBitsToDouble(bits)
                : size == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
    }

    private static double half(int bits) {
        int exponent = (bits >> 10) & 31;
        double size = Math.scalb((double) ((bits & 1023) + (exponent == 0 ? 0 : 1024)), Math.max(exponent, 1) - 25);
        return exponent == 31 ? Double.NaN : bits < 0 ? -size : size;
    }
}
