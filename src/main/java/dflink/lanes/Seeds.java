package dflink.lanes;

import org.apache.commons.rng.core.source64.SplitMix64;

/** Derives independent generators from a campaign's seed. */
public final class Seeds {
    private Seeds() {}

    /** The source of seeds for one purpose (the channel, the noise, the data) in one numbered piece of a run. */
    public static SplitMix64 of(long seed, String purpose, long piece) {
        long key = mix(seed);
        for (int i = 0; i < purpose.length(); i++) {
            key = mix(key + purpose.charAt(i));
        }
        return new SplitMix64(mix(key + piece));
    }

    /** Seeds one xoshiro128++ generator per lane. */
    static void fill(float[] memory, int state, long seed, String purpose, long piece) {
        SplitMix64 source = of(seed, purpose, piece);
        for (int i = state; i < state + Draws.STATE_ROWS * Lanes.ROW; i += 2) {
            long word = source.nextLong();
            memory[i] = Lanes.raw((int) word);
            memory[i + 1] = Lanes.raw((int) (word >>> 32));
        }
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
