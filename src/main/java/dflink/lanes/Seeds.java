package dflink.lanes;

import org.apache.commons.rng.core.source64.SplitMix64;

/** Derives independent generators from a campaign's seed. */
public final class Seeds {
    private Seeds() {}

    /** The source of seeds for one purpose (the channel, the noise, the data) in one numbered piece of a run. */
    public static SplitMix64 of(long seed, String purpose, long piece) {
        return new SplitMix64(key(seed, purpose, piece));
    }

    static long key(long seed, String purpose, long piece) {
        long key = mix(seed);
        for (int i = 0; i < purpose.length(); i++) {
            key = mix(key + purpose.charAt(i));
        }
        return mix(key + piece);
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
