package dflink.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hipparchus.complex.Complex;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Writes an array in each binary format, and as Octave's text, from the formats' definitions. */
record Writers(List<Integer> shape, Function<List<Integer>, Complex> entry) {
    /** Every index, with the first or the last axis fastest. */
    List<List<Integer>> indexes(boolean firstFastest) {
        List<List<Integer>> all = List.of(List.of());
        for (int length : shape) {
            List<List<Integer>> shorter = all;
            all = IntStream.range(0, shorter.size() * length)
                    .mapToObj(n -> Stream.concat(
                                    shorter.get(firstFastest ? n % shorter.size() : n / length).stream(),
                                    Stream.of(firstFastest ? n / shorter.size() : n % length))
                            .toList())
                    .toList();
        }
        return all;
    }

    private boolean isReal() {
        return indexes(false).stream().allMatch(index -> entry.apply(index).getImaginary() == 0);
    }

    byte[] npy(boolean single, boolean bigEndian, boolean fortran) {
        boolean real = isReal();
        String header = "{'descr': '" + (bigEndian ? ">" : "<") + (real ? "f" : "c") + (single ? 4 : 8) * (real ? 1 : 2)
                + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape.stream().map(length -> length + ", ").collect(Collectors.joining()) + "), }\n";
        List<List<Integer>> indexes = indexes(fortran);
        ByteBuffer out = ByteBuffer.allocate(400 + 16 * indexes.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\u0001\0".getBytes(ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1))
                .order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (List<Integer> index : indexes) {
            Complex z = entry.apply(index);
            for (double part : real ? List.of(z.getReal()) : List.of(z.getReal(), z.getImaginary())) {
                if (single) {
                    out.putFloat((float) part);
                } else {
                    out.putDouble(part);
                }
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] zip(String member, byte[] contents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(member));
            zip.write(contents);
        }
        return bytes.toByteArray();
    }

    byte[] matV5(boolean compressed) throws IOException {
        int[] dimensions = shape.stream().mapToInt(length -> length).toArray();
        Matrix matrix = isReal() ? Mat5.newMatrix(dimensions) : Mat5.newComplex(dimensions);
        for (List<Integer> index : indexes(true)) {
            int[] at = index.stream().mapToInt(i -> i).toArray();
            matrix.setDouble(at, entry.apply(index).getReal());
            if (matrix.isComplex()) {
                matrix.setImaginaryDouble(at, entry.apply(index).getImaginary());
            }
        }
        ByteBuffer out = ByteBuffer.allocate(1000 + 20 * matrix.getNumElements());
        Mat5.newWriter(Sinks.wrap(out))
                .setDeflateLevel(compressed ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION)
                .writeMat(Mat5.newMatFile().addArray("H", matrix));
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The real parts alone, since the library writes no records. MATLAB's header takes the first 512 bytes. */
    byte[] matV73(Path scratch) throws IOException {
        int last = shape.size() - 1;
        Object reversed = Array.newInstance(
                double.class,
                IntStream.rangeClosed(0, last)
                        .map(axis -> shape.get(last - axis))
                        .toArray());
        for (List<Integer> index : indexes(true)) {
            Object row = reversed;
            for (int axis = last; axis > 0; axis--) {
                row = Array.get(row, index.get(axis));
            }
            Array.setDouble(row, index.get(0), entry.apply(index).getReal());
        }
        Files.deleteIfExists(scratch);
        try (WritableHdfFile file = HdfFile.write(scratch)) {
            file.putDataset("H", reversed).putAttribute("MATLAB_class", "double");
        }
        byte[] hdf = Files.readAllBytes(scratch);
        ByteBuffer superblock =
                ByteBuffer.wrap(hdf).order(ByteOrder.LITTLE_ENDIAN).putLong(12, 512);
        superblock.putInt(44, ChecksumUtils.checksum(Arrays.copyOf(hdf, 44)));
        return ByteBuffer.allocate(512 + hdf.length)
                .put("MATLAB 7.3 MAT-file".getBytes(ISO_8859_1))
                .put(512, hdf)
                .array();
    }

    byte[] octave() {
        boolean real = isReal();
        Function<List<Integer>, String> text =
                entry.andThen(z -> real ? " " + z.getReal() : " (" + z.getReal() + "," + z.getImaginary() + ")");
        String start = "# name: H\n# type: " + (real ? "" : "complex ") + "matrix\n";
        String body = shape.size() == 2
                ? "# rows: " + shape.get(0) + "\n# columns: " + shape.get(1)
                        + indexes(false).stream()
                                .map(index -> (index.get(1) == 0 ? "\n" : "") + text.apply(index))
                                .collect(Collectors.joining())
                : "# ndims: " + shape.size() + "\n"
                        + shape.stream().map(length -> " " + length).collect(Collectors.joining()) + "\n"
                        + indexes(true).stream().map(text).collect(Collectors.joining("\n"));
        return (start + body + "\n\n\n").getBytes(UTF_8);
    }
}
