package dflink.engine;

import dflink.stats.Counts;
import dflink.stats.Moments;
import dflink.stats.Tally;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.zip.InflaterInputStream;

/**
 * Tallies as bytes, exactly: for result files, and for the way back from a cluster's workers. A tally is the fields of
 * the first release, then an appendix of those added since. A file holds all appendices at its end, where the first
 * release does not look, and they are zero in its files.
 */
public final class TallyCodec {
    private static final int FIRST_FIELDS = 23;
    private static final int APPENDIX_BYTES = 3 * Long.BYTES;

    private TallyCodec() {}

    /** Some of a file's tallies, compressed. */
    record Packed(int count, Deflated entries, Deflated appendices) {}

    static Packed pack(Map<String, Tally> tallies) {
        ByteArrayOutputStream entries = new ByteArrayOutputStream();
        ByteArrayOutputStream appendices = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(entries)) {
            for (Map.Entry<String, Tally> entry : tallies.entrySet()) {
                out.writeUTF(entry.getKey());
                byte[] fields = firstFields(entry.getValue());
                out.writeInt(fields.length);
                out.write(fields);
                appendices.write(appendix(entry.getValue()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Packed(tallies.size(), new Deflated(entries.toByteArray()), new Deflated(appendices.toByteArray()));
    }

    /** One zlib stream: the count, every key with its first fields, and then the appendices. */
    static byte[] join(List<Packed> parts) {
        int count = parts.stream().mapToInt(Packed::count).sum();
        List<Deflated> pieces = new ArrayList<>(List.of(
                new Deflated(ByteBuffer.allocate(Integer.BYTES).putInt(count).array())));
        parts.forEach(part -> pieces.add(part.entries));
        parts.forEach(part -> pieces.add(part.appendices));
        return Deflated.join(pieces);
    }

    static Map<String, Tally> unpack(byte[] bytes) throws IOException {
        List<Map.Entry<String, byte[]>> fields = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(
                new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(bytes))))) {
            for (int left = in.readInt(); left > 0; left--) {
                fields.add(Map.entry(in.readUTF(), in.readNBytes(in.readInt())));
            }
            ByteBuffer appendices = ByteBuffer.wrap(Arrays.copyOf(in.readAllBytes(), fields.size() * APPENDIX_BYTES));
            Map<String, Tally> tallies = new LinkedHashMap<>();
            fields.forEach(own -> tallies.put(own.getKey(), read(ByteBuffer.wrap(own.getValue()), appendices)));
            return tallies;
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw new IOException("a tally is damaged", e);
        }
    }

    public static byte[] toBytes(List<Tally> tallies) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Tally tally : tallies) {
            bytes.writeBytes(appendix(tally));
            bytes.writeBytes(firstFields(tally));
        }
        return bytes.toByteArray();
    }

    public static List<Tally> fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<Tally> tallies = new ArrayList<>();
        while (in.hasRemaining()) {
            tallies.add(read(in, in));
        }
        return tallies;
    }

    private static byte[] appendix(Tally tally) {
        return ByteBuffer.allocate(APPENDIX_BYTES)
                .putLong(tally.diverged())
                .putLong(tally.bits().exponent())
                .putLong(tally.symbols().exponent())
                .array();
    }

    private static byte[] firstFields(Tally tally) {
        ByteBuffer out =
                ByteBuffer.allocate(Long.BYTES * (FIRST_FIELDS + tally.slots().length + tally.bursts().length));
        Counts c = tally.counts();
        out.putLong(tally.chunks())
                .putLong(c.trials())
                .putLong(c.trialErrors())
                .putLong(c.symbols())
                .putLong(c.symbolErrors())
                .putLong(c.bits())
                .putLong(c.bitErrors());
        for (Moments m : List.of(tally.bits(), tally.symbols())) {
            out.putDouble(m.errors())
                    .putDouble(m.sent())
                    .putDouble(m.errorSquares())
                    .putDouble(m.products())
                    .putDouble(m.sentSquares());
        }
        out.putInt(tally.slots().length);
        Arrays.stream(tally.slots()).forEach(out::putDouble);
        out.putInt(tally.bursts().length);
        Arrays.stream(tally.bursts()).forEach(out::putLong);
        return out.putDouble(tally.frameErrors())
                .putDouble(tally.rateSum())
                .putDouble(tally.drift())
                .putDouble(tally.driftSquares())
                .putDouble(tally.seconds())
                .array();
    }

    /** Reads the whole appendix first, so the two buffers may be one. */
    private static Tally read(ByteBuffer in, ByteBuffer appendix) {
        long diverged = appendix.getLong();
        long bitExponent = appendix.getLong();
        long symbolExponent = appendix.getLong();
        return new Tally(
                in.getLong(),
                new Counts(in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong()),
                moments(in, bitExponent),
                moments(in, symbolExponent),
                DoubleStream.generate(in::getDouble).limit(length(in)).toArray(),
                LongStream.generate(in::getLong).limit(length(in)).toArray(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                diverged,
                in.getDouble());
    }

    /** Of the list of 8-byte numbers that follows. */
    private static int length(ByteBuffer in) {
        int length = in.getInt();
        if (length > in.remaining() / Long.BYTES) {
            throw new BufferUnderflowException();
        }
        return length;
    }

    private static Moments moments(ByteBuffer in, long exponent) {
        return new Moments(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), exponent);
    }
}
