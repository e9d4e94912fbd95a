package dflink.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads MATLAB's .mat files of level 5, which MATLAB's -v6 and -v7, Octave and SciPy write. */
final class MatV5 {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int COMPRESSED = 15;
    private static final Set<MatlabType> NOT_NUMERIC = Set.of(
            MatlabType.Cell,
            MatlabType.Structure,
            MatlabType.Object,
            MatlabType.Character,
            MatlabType.Function,
            MatlabType.Opaque);

    private MatV5() {}

    /** The library's own buffers are outside the heap, and have to be freed by hand. */
    private static final class HeapBuffers implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            Limits.requireUnpackable(bytes);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    /** Arrays are listed from their headers. A struct has to be read whole to learn its fields. */
    static List<Variable> variables(byte[] bytes) throws IOException {
        requireWholeAndBounded(bytes);
        List<Variable> variables = new ArrayList<>();
        MatFile structs = read(bytes, header -> {
            String name = header.getName();
            if (header.getType() != MatlabType.Structure) {
                variables.add(variable(name, header.getType(), header.getDimensions(), () -> view(load(bytes, name))));
            }
            return header.getType() == MatlabType.Structure;
        });
        structs.getEntries().forEach(entry -> add(entry.getName(), entry.getValue(), variables));
        return variables;
    }

    private static void add(String name, Array array, List<Variable> variables) {
        if (array.getType() == MatlabType.Structure && array instanceof Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames().forEach(field -> add(name + "." + field, struct.get(field), variables));
        } else {
            variables.add(variable(name, array.getType(), array.getDimensions(), () -> view(array)));
        }
    }

    private static Variable variable(String name, MatlabType type, int[] dimensions, Variable.Loader loader) {
        return NOT_NUMERIC.contains(type)
                ? Variable.other(name, type.toString())
                : Variable.numeric(name, shape(dimensions), loader);
    }

    private static List<Integer> shape(int[] dimensions) {
        return Arrays.stream(dimensions).boxed().toList();
    }

    private static Array load(byte[] bytes, String name) throws IOException {
        return read(bytes, header -> header.getName().equals(name)).getArray(name);
    }

    private static MatFile read(byte[] bytes, Mat5Reader.EntryFilter filter) throws IOException {
        return Mat5.newReader(Sources.wrap(bytes))
                .setBufferAllocator(new HeapBuffers())
                .disableSubsystemProcessing()
                .setEntryFilter(filter)
                .readMat();
    }

    private static StoredArray view(Array array) {
        Matrix matrix = (Matrix) array;
        int rows = matrix.getNumRows();
        // A sparse matrix is indexed by row and column only.
        boolean sparse = matrix.getType() == MatlabType.Sparse;
        IntToDoubleFunction re = sparse ? at -> matrix.getDouble(at % rows, at / rows) : matrix::getDouble;
        IntToDoubleFunction im =
                sparse ? at -> matrix.getImaginaryDouble(at % rows, at / rows) : matrix::getImaginaryDouble;
        return new StoredArray(
                shape(matrix.getDimensions()),
                StoredArray.Convention.MATLAB,
                re,
                matrix.isComplex() ? Optional.of(im) : Optional.empty());
    }

    /** The library neither bounds what it unpacks nor reads as far as a variable's checksum, so this pass does both. */
    private static void requireWholeAndBounded(byte[] bytes) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes)
                .order(bytes[HEADER_BYTES - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .position(HEADER_BYTES);
        byte[] piece = new byte[1 << 16];
        long unpacked = 0;
        while (in.remaining() >= TAG_BYTES) {
            int type = in.getInt();
            int length = in.getInt();
            if (length < 0 || length > in.remaining()) {
                throw new IOException("cut short");
            }
            if (type == COMPRESSED) {
                try (InputStream variable =
                        new InflaterInputStream(new ByteArrayInputStream(bytes, in.position(), length))) {
                    for (int count = 0; count >= 0; count = variable.read(piece)) {
                        unpacked += count;
                        Limits.requireUnpackable(unpacked);
                    }
                }
            }
            in.position(in.position() + length);
        }
    }
}
