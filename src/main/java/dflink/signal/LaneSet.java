package dflink.signal;

import static dflink.lanes.Lanes.GROUP;

/** Some of the 128 lanes, as the bits of two words. */
public record LaneSet(long low, long high) {
    public static final LaneSet NONE = new LaneSet(0, 0);
    public static final LaneSet ALL = new LaneSet(-1, -1);

    /** The first 64 lanes, or the second. */
    public long half(int half) {
        return half == 0 ? low : high;
    }

    /** The {@link dflink.lanes.Lanes#GROUP} of lanes that starts at this one, as the low bits of a word. */
    public int group(int firstLane) {
        return (int) (half(firstLane / Long.SIZE) >>> firstLane) & ((1 << GROUP) - 1);
    }

    public boolean has(int lane) {
        return (half(lane / Long.SIZE) >>> lane & 1) != 0;
    }

    public boolean isEmpty() {
        return (low | high) == 0;
    }

    public LaneSet with(int lane) {
        return lane < Long.SIZE ? new LaneSet(low | 1L << lane, high) : new LaneSet(low, high | 1L << lane);
    }

    public LaneSet and(LaneSet other) {
        return new LaneSet(low & other.low, high & other.high);
    }

    public LaneSet or(LaneSet other) {
        return new LaneSet(low | other.low, high | other.high);
    }
}
