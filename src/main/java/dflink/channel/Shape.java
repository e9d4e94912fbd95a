package dflink.channel;

import dflink.config.ValueType;
import dflink.config.ValueTypes;
import dflink.linalg.Matrix;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What kind of matrix a channel has. Its rows are those of each user, or of each tap, one above the other.
 *
 * @param antennas the receive antennas, or chips, of each receiver
 * @param block the channel uses of a trial
 * @param real whether all gains are real
 */
public record Shape(Kind kind, int tx, List<Integer> antennas, int taps, int block, boolean real) {
    public static final int MAX_BLOCK = 100_000;
    static final int MAX_ANTENNAS = 256;
    static final ValueType<Integer> BLOCK = ValueTypes.integer(1, MAX_BLOCK);
    static final ValueType<Integer> ANTENNAS = ValueTypes.integer(1, MAX_ANTENNAS);

    /** Who sends and who receives. */
    public enum Kind {
        MIMO,
        ISI,
        CDMA,
        MULTICAST,
        SWITCHING
    }

    static Shape mimo(int rx, int tx, int block, boolean real) {
        return new Shape(Kind.MIMO, tx, List.of(rx), 1, block, real);
    }

    public int rx() {
        return antennas.get(0);
    }

    public int users() {
        return antennas.size();
    }

    public int rows() {
        return taps * firstRow(users());
    }

    public int firstRow(int user) {
        return antennas.stream().limit(user).mapToInt(rx -> rx).sum();
    }

    public int memory() {
        return taps - 1;
    }

    /** Whether symbols follow each other in a stream, not in separate vectors. */
    public boolean hasMemory() {
        return kind == Kind.ISI || taps > 1;
    }

    public boolean isMulticast() {
        return kind == Kind.MULTICAST || kind == Kind.SWITCHING;
    }

    /** The share of the energy in snr_db that each input sends, without precoding. */
    public double inputEnergy() {
        return kind == Kind.CDMA ? 1 : 1.0 / tx;
    }

    public List<Matrix> perUser(Matrix stacked) {
        return IntStream.range(0, users())
                .mapToObj(user -> stacked.block(firstRow(user), antennas.get(user), 0, tx))
                .toList();
    }
}
