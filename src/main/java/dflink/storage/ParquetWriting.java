package dflink.storage;

import static java.util.Objects.requireNonNull;

import dflink.config.Logging;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes rows as Parquet. */
final class ParquetWriting {
    private ParquetWriting() {}

    static void write(Path file, Draft draft) throws IOException {
        if (draft.groups().size() > 1) {
            writing(file, own -> join(new LocalOutputFile(own), draft));
        } else {
            write(file, draft.columns(), draft.rows()::forEach, draft.metadata());
        }
    }

    static void write(Path file, Map<String, Table.Type> columns, Rows rows, Map<String, String> metadata)
            throws IOException {
        writing(file, own -> write(new LocalOutputFile(own), columns, rows, metadata));
    }

    private static void writing(Path file, AtomicFiles.Contents contents) throws IOException {
        Logging.quietWithoutProvider();
        try {
            contents.writeTo(file);
        } catch (ParquetRuntimeException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    static byte[] encode(Map<String, Table.Type> columns, List<Map<String, Object>> rows) {
        Logging.quietWithoutProvider();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(MemoryFile.writingTo(bytes), columns, rows::forEach, Map.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Copies each group's pages as they are. */
    private static void join(OutputFile file, Draft draft) throws IOException {
        List<byte[]> groups =
                draft.groups().parallelStream().map(RowGroup::encode).toList();
        try (ParquetFileWriter writer = new ParquetFileWriter(
                file,
                schema(draft.columns()),
                ParquetFileWriter.Mode.OVERWRITE,
                0,
                0,
                null,
                ParquetProperties.builder().build())) {
            writer.start();
            for (byte[] group : groups) {
                try (ParquetFileReader reader = ParquetFiles.open(MemoryFile.reading(group))) {
                    reader.appendTo(writer);
                }
            }
            writer.end(draft.metadata());
        }
    }

    private static void write(OutputFile file, Map<String, Table.Type> columns, Rows rows, Map<String, String> metadata)
            throws IOException {
        MessageType schema = schema(columns);
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(file)
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs())
                .withCompressionCodec(CompressionCodecName.GZIP)
                .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                .withType(schema)
                .withExtraMetaData(metadata)
                .build()) {
            rows.forEach(row -> {
                Group group = new SimpleGroup(schema);
                row.forEach((name, value) -> add(group, name, value));
                try {
                    writer.write(group);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private static MessageType schema(Map<String, Table.Type> columns) {
        return new MessageType(
                "results",
                columns.entrySet().stream()
                        .map(column -> field(column.getKey(), column.getValue()))
                        .toList());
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
}
