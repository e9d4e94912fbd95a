package dflink.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Reads and writes a {@link Table} as Parquet. */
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

    static void write(Path file, Table table) throws IOException {
        MessageType schema = new MessageType(
                "results",
                table.columns().entrySet().stream()
                        .map(column -> field(column.getKey(), column.getValue()))
                        .toList());
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs())
                .withCompressionCodec(CompressionCodecName.GZIP)
                .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                .withType(schema)
                .withExtraMetaData(table.metadata())
                .build()) {
            for (Map<String, Object> row : table.rows()) {
                Group group = new SimpleGroup(schema);
                row.forEach((name, value) -> add(group, name, value));
                writer.write(group);
            }
        } catch (ParquetRuntimeException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    private static Type field(String name, Table.Type type) {
        return switch (type) {
            case TEXT ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name);
            case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(name);
            case REAL -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
            case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
            case TEXTS ->
                Types.optionalList().element(field("element", Table.Type.TEXT)).named(name);
            case INTEGERS ->
                Types.optionalList()
                        .element(field("element", Table.Type.INTEGER))
                        .named(name);
            case REALS ->
                Types.optionalList().element(field("element", Table.Type.REAL)).named(name);
        };
    }

    /** NaN is stored as null. */
    private static void add(Group group, String name, Object value) {
        if (value instanceof List<?> items) {
            Group list = group.addGroup(name);
            items.forEach(item -> add(list.addGroup(0), "element", requireNonNull(item)));
        } else if (value instanceof Long number) {
            group.add(name, number);
        } else if (value instanceof Boolean flag) {
            group.add(name, flag);
        } else if (!(value instanceof Double number)) {
            group.add(name, value.toString());
        } else if (!number.isNaN()) {
            group.add(name, number);
        }
    }

    /** Columns of kinds that results never have are passed over. */
    static Table read(Path file) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(
                new LocalInputFile(file),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new Codecs())
                        .usePageChecksumVerification()
                        .build())) {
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
            return new Table(columns, rows, reader.getFileMetaData().getKeyValueMetaData());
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
