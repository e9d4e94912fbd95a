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
import java.util.function.Consumer;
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
import org.apache.parquet.schema.MessageType;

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

    static Map<String, Table.Type> columns(Path file) throws IOException {
        try (ParquetFileReader reader = open(new LocalInputFile(file))) {
            return columns(reader.getFileMetaData().getSchema());
        }
    }

    /** Columns of kinds that results never have are passed over. */
    private static Map<String, Table.Type> columns(MessageType schema) {
        Map<String, Table.Type> columns = new LinkedHashMap<>();
        schema.getFields().stream()
                .filter(field -> !field.getName().startsWith("__index_level_"))
                .forEach(field -> ParquetValues.typeOf(field).ifPresent(type -> columns.put(field.getName(), type)));
        return columns;
    }

    static Table read(Path file) throws IOException {
        List<Map<String, Object>> rows = new ArrayList<>();
        Table head = read(file, rows::add);
        return PandasIndex.restore(new Table(head.columns(), rows, head.metadata()));
    }

    /** Hands over the rows one by one, and returns the table without them. */
    static Table read(Path file, Consumer<Map<String, Object>> rows) throws IOException {
        try (ParquetFileReader reader = open(new LocalInputFile(file))) {
            MessageType schema = reader.getFileMetaData().getSchema();
            Map<String, Table.Type> columns = columns(schema);
            Map<String, Object> last = Map.of();
            for (PageReadStore pages = reader.getRecordCount() == 0 ? null : reader.readNextRowGroup();
                    pages != null;
                    pages = reader.readNextRowGroup()) {
                RecordReader<Group> records = new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                for (long i = 0; i < pages.getRowCount(); i++) {
                    Group group = records.read();
                    Map<String, Object> row = new LinkedHashMap<>();
                    // A long text, such as a curve's settings, is held once for the rows that repeat it.
                    Map<String, Object> above = last;
                    columns.keySet()
                            .forEach(name -> ParquetValues.of(group, schema.getFieldIndex(name))
                                    .ifPresent(value ->
                                            row.put(name, value.equals(above.get(name)) ? above.get(name) : value)));
                    rows.accept(row);
                    last = row;
                }
            }
            return new Table(
                    columns, List.of(), Footer.joined(reader.getFileMetaData().getKeyValueMetaData()));
        }
    }
}
