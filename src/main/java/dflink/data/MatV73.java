package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Logging;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reads MATLAB's .mat files of version 7.3. They are HDF5, with each array's axes reversed, and complex numbers as
 * records of {@code real} and {@code imag}.
 */
final class MatV73 {
    /** Groups may form a loop in a damaged file. */
    private static final int MAX_NODES = 100_000;

    private final List<Variable> variables = new ArrayList<>();
    private int nodes;

    private MatV73() {}

    static List<Variable> variables(byte[] bytes) throws IOException {
        Logging.quietWithoutProvider();
        MatV73 file = new MatV73();
        // A file in memory holds nothing that needs closing.
        file.addMembers("", HdfFile.fromBytes(bytes));
        return file.variables;
    }

    private void addMembers(String prefix, Group group) throws IOException {
        for (Node node : new TreeMap<>(group.getChildren()).values()) {
            if (++nodes > MAX_NODES) {
                throw new IOException("too many variables");
            }
            // Links may lead to other files. Names with # hold the items of cell arrays and objects.
            if (!node.isLink() && !node.getName().startsWith("#")) {
                add(prefix + node.getName(), node);
            }
        }
    }

    private void add(String name, Node node) throws IOException {
        String type = Optional.ofNullable(node.getAttribute("MATLAB_class"))
                .map(attribute -> String.valueOf(attribute.getData()))
                .orElse("");
        if (node.getAttribute("MATLAB_sparse") != null) {
            variables.add(Variable.unreadable(name, "sparse", "is sparse; save full(" + name + "), or save with -v7"));
        } else if (node instanceof Group struct && type.matches("struct|")) {
            addMembers(name + ".", struct);
        } else if (node.getAttribute("MATLAB_empty") != null) {
            variables.add(Variable.other(name, "empty"));
        } else if (node instanceof Dataset dataset
                && type.matches("double|single|u?int\\d+|logical|")
                && (dataset.isCompound() || isNumber(dataset.getDataType()))) {
            int[] reversed = dataset.getDimensions();
            List<Integer> shape = IntStream.range(0, reversed.length)
                    .mapToObj(axis -> reversed[reversed.length - 1 - axis])
                    .toList();
            variables.add(Variable.numeric(name, shape, () -> view(dataset, shape)));
        } else {
            variables.add(Variable.other(name, type.isEmpty() ? "struct array" : type));
        }
    }

    private static StoredArray view(Dataset dataset, List<Integer> shape) throws IOException {
        DataType type = dataset.getDataType();
        Limits.requireUnpackable((long) Limits.count(shape) * type.getSize());
        ByteBuffer numbers = ((DatasetBase) dataset).getDataBuffer();
        if (!(type instanceof CompoundDataType complex)) {
            return new StoredArray(
                    shape,
                    StoredArray.Convention.MATLAB,
                    numberType(type).in(numbers, 0, type.getSize()),
                    Optional.empty());
        }
        return new StoredArray(
                shape,
                StoredArray.Convention.MATLAB,
                part(complex, "real", numbers),
                Optional.of(part(complex, "imag", numbers)));
    }

    private static IntToDoubleFunction part(CompoundDataType complex, String name, ByteBuffer numbers)
            throws IOException {
        CompoundDataMember member = complex.getMembers().stream()
                .filter(candidate ->
                        candidate.getName().equals(name) && complex.getMembers().size() == 2)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "its records are not MATLAB's complex numbers, of real and imag; save it with -v7"));
        return numberType(member.getDataType()).in(numbers, member.getOffset(), complex.getSize());
    }

    private static boolean isNumber(DataType type) {
        return type instanceof FloatingPoint || type instanceof FixedPoint;
    }

    private static NumberType numberType(DataType type) throws IOException {
        if (type instanceof FloatingPoint real && (real.getSize() == 4 || real.getSize() == 8)) {
            return new NumberType('f', real.getSize(), real.getByteOrder());
        }
        if (type instanceof FixedPoint whole && Set.of(1, 2, 4, 8).contains(whole.getSize())) {
            return new NumberType(whole.isSigned() ? 'i' : 'u', whole.getSize(), whole.getByteOrder());
        }
        throw new IOException("no number type of MATLAB's");
    }
}
