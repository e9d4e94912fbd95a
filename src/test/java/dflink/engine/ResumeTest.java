package dflink.engine;

import static dflink.Runs.campaign;
import static dflink.Runs.counts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dflink.Campaign;
import dflink.Runs;
import dflink.Simulator;
import dflink.config.BadInputException;
import dflink.results.Point;
import dflink.results.Results;
import dflink.storage.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    private static final String LINK = "name: r, channel: {type: rayleigh, tx: 2, rx: 2}, ";
    private static final String FIRST = LINK + "snr_db: [5, 15], stop: {min_errors: 20000}";

    @TempDir
    Path folder;

    private List<Point> run(String keys) {
        return new Simulator().output(folder).run(campaign(keys)).points();
    }

    private Path previous() {
        return folder.resolve("previous/r-1.parquet");
    }

    @Test
    void onlyTheMissingWorkIsDone() {
        List<Point> first = run(FIRST);
        List<Point> more = run(
                LINK + "snr_db: [5, 10, 15], stop: {min_errors: 20000}, curves: [{label: renamed}, {receiver: zf}]");
        assertThat(more.get(2).number("seconds")).isEqualTo(first.get(1).number("seconds"));
        String tighter =
                LINK + "snr_db: [5, 10, 15], stop: {min_errors: 60000}, curves: [{label: renamed}, {receiver: zf}]";
        assertThat(counts(run(tighter))).isEqualTo(counts(Runs.run(tighter)));
        assertThat(previous()).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {", seed: 2", ", modulation: 16qam", ", receiver: {type: mmse-dfe, order: vblast}"})
    void aChangedLinkStartsAgainAndTheOldFileIsKept(String change) {
        List<Point> first = run(FIRST);
        assertThat(counts(run(FIRST + change)))
                .isEqualTo(counts(Runs.run(FIRST + change)))
                .isNotEqualTo(counts(first));
        assertThat(counts(Results.read(previous()).points())).isEqualTo(counts(first));
    }

    @Test
    void freshAndForeignFilesAreKept() throws IOException {
        Files.writeString(folder.resolve("r.parquet"), "someone's notes");
        run(FIRST);
        assertThat(previous()).hasContent("someone's notes");
        new Simulator().output(folder).fresh(true).run(campaign(FIRST));
        assertThat(folder.resolve("previous/r-2.parquet")).exists();
    }

    @Test
    void aCancelledRunIsMarkedAndGoesOn() {
        String keys = LINK + "snr_db: 20, stop: {bits: 5e7}";
        assertThat(new Simulator()
                        .output(folder)
                        .cancelWhen(() -> true)
                        .run(campaign(keys))
                        .points()
                        .get(0)
                        .text("stop_reason"))
                .isEqualTo("interrupted");
        assertThat(counts(run(keys))).isEqualTo(counts(Runs.run(keys)));
    }

    @Test
    void aSecondRunIsRefusedWhileTheFirstLives() {
        ResultStore first = new ResultStore(folder, "r", false, message -> {});
        assertThatThrownBy(() -> run(FIRST))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("another run");
        first.close();
        assertThat(run(FIRST)).hasSize(2);
    }

    @Test
    void aFailedWriteLeavesTheLastGoodFile() throws IOException {
        Path file = Files.writeString(folder.resolve("r.parquet"), "good");
        assertThatThrownBy(() -> AtomicFiles.replace(file, temporary -> {
                    Files.writeString(temporary, "half");
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(IOException.class);
        assertThat(file).hasContent("good");
        assertThat(folder.toFile().list()).containsExactly("r.parquet");
    }

    @Test
    void aResultFileRepeatsItsCampaignWithoutItsDataFiles() throws IOException {
        Path taps = Files.writeString(folder.resolve("taps.csv"), "1\n0.5j\n");
        List<Point> first = new Simulator()
                .output(folder)
                .run(Campaign.load(Files.writeString(
                                folder.resolve("r.yaml"), "{snr_db: 6, channel: {type: isi, taps: {file: taps.csv}}}"))
                        .withSeed(9))
                .points();
        Files.delete(taps);
        assertThat(counts(new Simulator()
                        .run(Campaign.load(folder.resolve("r.parquet")))
                        .points()))
                .isEqualTo(counts(first));
    }

    /** The fixture was written by format 1, and must open in every release. */
    @Test
    void formatOneOpensWholeWithCountsPastTwoToThe31() throws IOException {
        Path fixture = Path.of("src/test/resources/format-1.parquet");
        Results results = Results.read(fixture);
        assertThat(results.points()).hasSize(4);
        Point longest = results.points().get(0);
        assertThat(longest.count("bit_errors")).isGreaterThan(1L << 31);
        assertThat(longest.ber())
                .isEqualTo((double) longest.count("bit_errors") / longest.count("bits"))
                .isCloseTo(longest.number("ber_theory"), within(1e-4));
        assertThat(results.points().get(3).numbers("burst_lengths")).isNotEmpty();
        assertThat(Campaign.load(fixture).check().keySet())
                .containsExactlyElementsOf(results.curves().keySet());
        assertThat(results.columns())
                .containsAll(new Simulator().run(campaign(FIRST)).columns().subList(0, 9));
        assertThat(results.points().get(1).number("effective_sample_size")).isPositive();
    }
}
