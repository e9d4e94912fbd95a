package dflink;

import static dflink.Runs.campaign;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.campaign.Task;
import dflink.engine.Chunks;
import dflink.engine.TallyCodec;
import dflink.lanes.Kernel;
import dflink.results.Point;
import dflink.stats.Tally;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts depend on neither the kernel, the threads nor the other curves. */
class RepeatabilityTest {
    /** Sizes that end partway through a piece of a sum, a tile, and a word of survivors. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: {type: rayleigh, tx: 9, rx: 11}, modulation: 64qam, receiver: {type: mmse-dfe, order: vblast}",
                "channel: {type: rayleigh, tx: 6, rx: 5}, modulation: 4096pam, receiver: mmse",
                "channel: {type: rayleigh, tx: 5, rx: 7}, modulation: 16qam, receiver: ml",
                "channel: {type: rayleigh, tx: 3, rx: 3, block: 3}, modulation: 4096qam, receiver: zf-dfe",
                "channel: {type: isi, taps: [0.1, 0.2, 0.3, 0.4, 0.4, 0.3, 0.2, 0.1], block: 40}, receiver: ml",
                "channel: {type: isi, taps: proakis-b, block: 40}, modulation: 8qam, receiver: ml"
            })
    void kernelsAgreeOnOddSizes(String link) {
        assertThat(assertKernelsAgree("snr_db: 8, " + link).counts().bitErrors())
                .isPositive();
    }

    private static Tally assertKernelsAgree(String keys) {
        Task task = Chunks.tasks(keys).get(0);
        Tally plain = Chunks.first(task, Kernel.PLAIN).withSeconds(0);
        assertThat(TallyCodec.toBytes(
                        List.of(Chunks.first(task, Kernel.fastest()).withSeconds(0))))
                .as(keys)
                .isEqualTo(TallyCodec.toBytes(List.of(plain)));
        return plain;
    }

    @Test
    void countsDependOnNeitherThreadsNorOtherCurves() {
        String link =
                "snr_db: [8, 16], stop: {min_errors: 20000, max_bits: 3e6}, channel: {type: rayleigh, tx: 3, rx: 3}, curves: [";
        List<List<Object>> alone = Runs.counts(new Simulator()
                .threads(1)
                .scalarKernel(true)
                .run(campaign(link + "{receiver: zf-dfe}]"))
                .points());
        for (int threads : new int[] {2, 7}) {
            List<Point> together = new Simulator()
                    .threads(threads)
                    .run(campaign(link + "{receiver: ml}, {receiver: zf-dfe}, {transmitter: ucd}]"))
                    .points();
            assertThat(Runs.counts(together.subList(2, 4))).isEqualTo(alone);
        }
        assertThat(Runs.counts(Runs.run("seed: 2, " + link + "{receiver: zf-dfe}]")))
                .isNotEqualTo(alone);
    }
}
