package dflink.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dflink.Progress;
import dflink.Runs;
import dflink.Simulator;
import dflink.config.BadInputException;
import dflink.results.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignerTest {
    private static final List<Integer> ITEMS = IntStream.range(0, 50).boxed().toList();

    /** Neither step can end unless the other runs beside it, and the watcher has been told. */
    @Test
    void stepsRunTogetherAndAreWatched() {
        CountDownLatch all = new CountDownLatch(3);
        AtomicBoolean told = new AtomicBoolean();
        Designer designer = new Designer(2, (designed, points) -> {
            if (!told.getAndSet(true)) {
                all.countDown();
            }
        });
        assertThat(designer.points(List.of(1, 2), item -> {
                    all.countDown();
                    return waitFor(all) ? item : 0;
                }))
                .containsExactly(1, 2);
    }

    @Test
    void theFirstRefusalIsThrownThoughALaterOneCameSooner() {
        CountDownLatch later = new CountDownLatch(1);
        assertThatThrownBy(() -> new Designer(2, (designed, points) -> {}).points(ITEMS, item -> {
                    if (item == 7) {
                        later.countDown();
                    }
                    if (item == 7 || (item == 3 && waitFor(later))) {
                        throw new BadInputException("item " + item);
                    }
                    return item;
                }))
                .hasMessage("item 3");
    }

    @Test
    void aRunThatIsCancelledInALongDesignWritesNothing(@TempDir Path folder) {
        List<Progress> reports = new ArrayList<>();
        Results results = new Simulator()
                .output(folder)
                .onProgress(reports::add)
                .cancelWhen(() -> true)
                .run(
                        Runs.campaign(
                                "snr_db: '0:300', channel: {type: isi, taps: [1, 0.5j]}, transmitter: {type: vector-coding, size: 512}"));
        assertThat(results.points()).isEmpty();
        assertThat(reports).isNotEmpty().allMatch(report -> report.designedPoints() < report.points());
        assertThat(folder).isEmptyDirectory();
    }

    private static boolean waitFor(CountDownLatch latch) {
        try {
            return latch.await(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            return false;
        }
    }
}
