package dflink.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dflink.config.Logging;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** Reads Parquet as a {@link Table}. */
public final class ParquetFiles {
    private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);

    private ParquetFiles() {}

    public static boolean isParquet(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        } catch (IOException e) {
            return false;
        }
    }

    static ParquetFileReader open(InputFile file) throws IOException {
        Logging.quietWithoutProvider();
        return ParquetFileReader.open(
                file,
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new Codecs())
                        .usePageChecksumVerification()
                        .build());
    }

    static Map<String, String> metadata(Path file) throws IOException {
        try (ParquetFileReader reader = open(new LocalInputFile(file))) {
            return Footer.joined(reader.getFileMetaData().getKeyValueMetaData());
        }
    }

    /** Columns of kinds that results never have are passed over. */
    static Table read(Path file) throws IOException {
        try (ParquetFileReader reader = open(new LocalInputFile(file))) {
            MessageType schema = reader.getFileMetaData().getSchema();
            Map<String, Table.Type> columns = new LinkedHashMap<>();
            schema.getFields().stream()
                    .filter(field -> !field.getName().startsWith("__index_level_"))
                    .forEach(field -> typeOf(field).ifPresent(type -> columns.put(field.getName(), type)));
            List<Map<String, Object>> rows = new ArrayList<>();
            for (PageReadStore pages = reader.getRecordCount() == 0 ? null : reader.readNextRowGroup();
                    pages != null;
                    pages = reader.readNextRowGroup()) {
                RecordReader<Group> records = new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                for (long i = 0; i < pages.getRowCount(); i++) {
                    Group group = records.read();
                    Map<String, Object> row = new LinkedHashMap<>();
                    columns.keySet()
                            .forEach(name ->
                                    value(group, schema.getFieldIndex(name)).ifPresent(value -> row.put(name, value)));
                    rows.add(row);
                }
            }
            return new Table(
                    columns, rows, Footer.joined(reader.getFileMetaData().getKeyValueMetaData()));
        }
    }

    private static Optional<Table.Type> typeOf(Type field) {
        if (!field.isPrimitive()) {
            boolean isList = LogicalTypeAnnotation.listType().equals(field.getLogicalTypeAnnotation())
                    && !field.asGroupType().getType(0).isPrimitive();
            return isList
                    ? typeOf(field.asGroupType().getType(0).asGroupType().getType(0))
                            .map(item -> item == Table.Type.TEXT
                                    ? Table.Type.TEXTS
                                    : item == Table.Type.INTEGER ? Table.Type.INTEGERS : Table.Type.REALS)
                    : Optional.empty();
        }
        return switch (field.asPrimitiveType().getPrimitiveTypeName()) {
            case BINARY -> Optional.of(Table.Type.TEXT);
            case INT32, INT64 -> Optional.of(Table.Type.INTEGER);
            case FLOAT, DOUBLE -> Optional.of(Table.Type.REAL);
            case BOOLEAN -> Optional.of(Table.Type.FLAG);
            default -> Optional.empty();
        };
    }

    private static Optional<Object> value(Group group, int index) {
        if (group.getFieldRepetitionCount(index) == 0) {
            return Optional.empty();
        }
        Type field = group.getType().getType(index);
        if (!field.isPrimitive()) {
            Group list = group.getGroup(index, 0);
            return Optional.of(IntStream.range(0, list.getFieldRepetitionCount(0))
                    .mapToObj(i -> value(list.getGroup(0, i), 0).orElse(Double.NaN))
                    .toList());
        }
        Object value = switch (field.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32 -> Long.valueOf(group.getInteger(index, 0));
            case INT64 -> Long.valueOf(group.getLong(index, 0));
            case FLOAT -> Double.valueOf(group.getFloat(index, 0));
            case DOUBLE -> Double.valueOf(group.getDouble(index, 0));
            case BOOLEAN -> Boolean.valueOf(group.getBoolean(index, 0));
            default -> group.getString(index, 0);
        };
        return Optional.of(value).filter(known -> !known.equals(Double.NaN));
    }
}
