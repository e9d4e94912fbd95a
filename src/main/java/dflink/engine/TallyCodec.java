package dflink.engine;

import dflink.stats.Counts;
import dflink.stats.Moments;
import dflink.stats.Tally;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Tallies as bytes, exactly: for result files, and for the way back from a cluster's workers. */
public final class TallyCodec {
    private TallyCodec() {}

    static byte[] pack(Map<String, Tally> tallies) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
            out.writeInt(tallies.size());
            for (Map.Entry<String, Tally> entry : tallies.entrySet()) {
                byte[] own = toBytes(List.of(entry.getValue()));
                out.writeUTF(entry.getKey());
                out.writeInt(own.length);
                out.write(own);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Map<String, Tally> unpack(byte[] bytes) throws IOException {
        Map<String, Tally> tallies = new LinkedHashMap<>();
        try (DataInputStream in = new DataInputStream(
                new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(bytes))))) {
            for (int left = in.readInt(); left > 0; left--) {
                tallies.put(in.readUTF(), fromBytes(in.readNBytes(in.readInt())).get(0));
            }
        }
        return tallies;
    }

    public static byte[] toBytes(List<Tally> tallies) {
        ByteBuffer out = ByteBuffer.allocate(Long.BYTES
                * tallies.stream()
                        .mapToInt(tally -> 23 + tally.slots().length + tally.bursts().length)
                        .sum());
        for (Tally tally : tallies) {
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
            out.putDouble(tally.frameErrors())
                    .putDouble(tally.rateSum())
                    .putDouble(tally.drift())
                    .putDouble(tally.driftSquares())
                    .putDouble(tally.seconds());
        }
        return out.array();
    }

    public static List<Tally> fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Supplier<Moments> moments =
                () -> new Moments(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
        List<Tally> tallies = new ArrayList<>();
        while (in.hasRemaining()) {
            tallies.add(new Tally(
                    in.getLong(),
                    new Counts(in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong()),
                    moments.get(),
                    moments.get(),
                    DoubleStream.generate(in::getDouble).limit(in.getInt()).toArray(),
                    LongStream.generate(in::getLong).limit(in.getInt()).toArray(),
                    in.getDouble(),
                    in.getDouble(),
                    in.getDouble(),
                    in.getDouble(),
                    in.getDouble()));
        }
        return tallies;
    }
}
