package dflink.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dflink.Campaign;
import dflink.Runs;
import dflink.Simulator;
import dflink.config.BadInputException;
import dflink.results.Results;
import dflink.storage.ResultFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Data files from a campaign's point of view: what is said of them, and what the result file keeps. */
class StoredFilesTest {
    @TempDir
    Path folder;

    private Campaign campaign(String keys) throws IOException {
        return Campaign.load(Files.writeString(folder.resolve("c.yaml"), "{snr_db: 5, stop: {bits: 1}, " + keys + "}"));
    }

    private Path draws(int count) throws IOException {
        byte[] one = new Writers(List.of(1, 2, 2), index -> Complex.ZERO).npy(false, false, false);
        String header = new String(one, 10, one.length - 42, ISO_8859_1).replace("(1, ", "(" + count + ", ");
        ByteBuffer out = ByteBuffer.allocate(10 + header.length() + 32 * count)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(one, 0, 8)
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1));
        new Random(1).doubles(4L * count).forEach(out::putDouble);
        return Files.write(folder.resolve("h.npy"), out.array());
    }

    private List<List<Object>> runAgain(Path results) {
        return Runs.counts(new Simulator().run(Campaign.load(results)).points());
    }

    @Test
    void aFileThatManyCurvesNameIsStoredOnce() throws IOException {
        Path file = draws(3000);
        String curves = IntStream.rangeClosed(1, 10)
                .mapToObj(block -> "{channel: {type: matrix, draws: {file: h.npy}, block: " + block + "}}")
                .collect(Collectors.joining(", ", "curves: [", "]"));
        Results first = new Simulator().output(folder).run(campaign(curves));
        assertThat(ResultFile.metadata(folder.resolve("c.parquet"))
                        .get(ResultFile.CAMPAIGN)
                        .length())
                .isLessThan((int) Files.size(file) * 3 / 2);
        Files.delete(file);
        assertThat(runAgain(folder.resolve("c.parquet"))).isEqualTo(Runs.counts(first.points()));
    }

    @Test
    void aLargeFileIsFoundAgainByItsPathAndHash() throws IOException {
        Path file = draws(1_100_000);
        List<String> messages = new ArrayList<>();
        Results first = new Simulator()
                .output(folder.resolve("out"))
                .onMessage(messages::add)
                .run(campaign("channel: {type: matrix, draws: {file: h.npy}}"));
        Path results = folder.resolve("out/c.parquet");
        assertThat(messages).anyMatch(message -> message.contains("SHA-256"));
        assertThat(Files.size(results)).isLessThan(100_000);

        Path beside = Files.move(file, folder.resolve("out/h.npy"));
        assertThat(runAgain(results)).isEqualTo(Runs.counts(first.points()));
        Files.write(beside, new byte[1], StandardOpenOption.APPEND);
        assertThatThrownBy(() -> runAgain(results))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has changed");
        assertThat(Results.read(results).points()).hasSize(1);
    }

    @Test
    void theFirstReleasesEmbeddedFilesAreRead() {
        assertThat(Runs.campaign("snr_db: 5, channel: {type: isi, taps: {file: t.csv, base64: MQowLjU=}}")
                        .notes())
                .containsExactly("t.csv: 2 taps, real, mean gain 1 dB");
    }

    @Test
    void everyFileIsReportedWhereverItStands() throws IOException {
        Files.writeString(folder.resolve("h.csv"), "1,0.5\n0.5,1");
        Files.writeString(folder.resolve("list.csv"), "3\n4");
        assertThat(campaign(
                                "channel: {type: multicast, users: [{type: matrix, h: {file: h.csv}}]}, sweep: {seed: {file: list.csv}}")
                        .notes())
                .contains("h.csv: 2 rx by 2 tx, real, mean gain -2 dB", "list.csv: 2 numbers, real, the first 3");
    }

    @Test
    void theKeysOfAFileCanBeSetAndSwept() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "0\n-1.5\n-6.2");
        String channel = "channel: {type: rayleigh-isi, profile_db: {file: p.csv}}";
        assertThat(campaign(channel).with("channel.profile_db.header", "false").notes())
                .contains("p.csv: 3 numbers, real, the first 0");
        assertThat(campaign(channel + ", sweep: {channel.profile_db.header: [true, false]}")
                        .check())
                .hasSize(2);
        assertThatThrownBy(() ->
                        campaign(channel.replace("p.csv", "p.csv, heder: no")).check())
                .hasMessageContaining("Did you mean 'header'");
    }

    @Test
    void aRefusedLinkMentionsAxesThatLookTurned() throws IOException {
        Files.write(
                folder.resolve("h.npy"), new Writers(List.of(3, 2, 400), index -> Complex.ONE).npy(true, false, false));
        assertThatThrownBy(() -> campaign("channel: {type: matrix, draws: {file: h.npy}}")
                        .check())
                .hasMessageContaining("axes: [rx, tx, draw]");
    }
}
