package dflink.storage;

import dflink.config.BadInputException;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Compression in plain Java: GZIP both ways; and for reading, what pandas, Polars and DuckDB write. */
final class Codecs implements CompressionCodecFactory {
    private static final int MAX_PAGE_MEGABYTES = 512;
    private static final int SNAPPY_WINDOW = 1 << 16;

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return new BytesInputCompressor() {
            @Override
            public BytesInput compress(BytesInput bytes) throws IOException {
                ByteArrayOutputStream packed = new ByteArrayOutputStream();
                try (OutputStream out = new GZIPOutputStream(packed)) {
                    bytes.writeAllTo(out);
                }
                return BytesInput.from(packed.toByteArray());
            }

            @Override
            public CompressionCodecName getCodecName() {
                return CompressionCodecName.GZIP;
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput bytes, int size) throws IOException {
                if (size > MAX_PAGE_MEGABYTES << 20) {
                    throw new BadInputException("a page of it unpacks to more than the limit of " + MAX_PAGE_MEGABYTES
                            + " MB; save it with smaller row groups");
                }
                try (InputStream in = unpacking(codec, bytes.toInputStream())) {
                    return BytesInput.from(in.readNBytes(size));
                }
            }

            @Override
            public void decompress(ByteBuffer in, int packedSize, ByteBuffer out, int size) throws IOException {
                out.put(decompress(BytesInput.from(in.slice(in.position(), packedSize)), size)
                        .toInputStream()
                        .readAllBytes());
            }

            @Override
            public void release() {}
        };
    }

    private static InputStream unpacking(CompressionCodecName codec, InputStream in) throws IOException {
        return switch (codec) {
            case UNCOMPRESSED -> in;
            case GZIP -> new GZIPInputStream(in);
            case SNAPPY -> new SnappyCompressorInputStream(in, SNAPPY_WINDOW);
            case ZSTD -> new ZstdInputStream(in);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(in);
            default ->
                throw new BadInputException(
                        "it is compressed with " + codec + "; save it with snappy, zstd, gzip or no compression");
        };
    }

    @Override
    public void release() {}
}
