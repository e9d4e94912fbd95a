package dflink.signal.decoder;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.signal.LaneSet;
import dflink.signal.Words;
import java.util.List;

/** Takes the bits that a decoder has decided for one group of lanes after another, and gives them as {@link Words}. */
final class PackedDecisions {
    private final Circuit circuit;
    private final int bits;
    private final int count;
    private final int cells;
    private int[] packed = new int[0];

    private PackedDecisions(Circuit circuit, int bits) {
        this.circuit = circuit;
        this.bits = bits;
        count = (bits - 1) / Integer.SIZE + 1;
        cells = circuit.reserveCells(2L * count);
    }

    static PackedDecisions wire(Circuit circuit, int bits) {
        return circuit.shared(PackedDecisions.class, List.of(bits), () -> {
            PackedDecisions decisions = new PackedDecisions(circuit, bits);
            circuit.reserveOutside((long) Integer.BYTES * LANES * decisions.count);
            circuit.atSetUp(() -> decisions.packed = new int[LANES * decisions.count]);
            return decisions;
        });
    }

    /** Where a kernel writes the bits of the first group, or of the second, 32 to a cell. */
    int cells(int group) {
        return cells + group * count * GROUP;
    }

    /** Keeps the bits of one place in the two groups as those of a lane. */
    void keep(int place, int lane) {
        for (int i = 0; i < count; i++) {
            packed[i * LANES + lane] = circuit.getInt(cells(place / GROUP) + i * GROUP, place % GROUP);
        }
    }

    /** Keeps the bits of the places that are set, of groups that start at this lane. */
    void keepAdjacent(int firstLane, int places) {
        for (int rest = places; rest != 0; rest &= rest - 1) {
            int place = Integer.numberOfTrailingZeros(rest);
            keep(place, firstLane + place);
        }
    }

    void writeTo(Words word, LaneSet lanes) {
        word.unpack(packed, bits, lanes);
    }
}
