package dflink.storage;

import dflink.config.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Compression in plain Java: GZIP both ways, and Snappy, which pandas writes, for reading. */
final class Codecs implements CompressionCodecFactory {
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
            default ->
                throw new BadInputException(
                        "it is compressed with " + codec + "; save it with snappy, gzip or no compression");
        };
    }

    @Override
    public void release() {}
}
