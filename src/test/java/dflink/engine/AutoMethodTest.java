package dflink.engine;

import static dflink.Runs.assertBer;
import static dflink.Runs.campaign;
import static dflink.Runs.counts;
import static dflink.Runs.diversityBer;
import static dflink.Runs.point;
import static dflink.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.Simulator;
import dflink.results.Point;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoMethodTest {
    private static final String LINK = "name: a, channel: {type: rayleigh, tx: 1, rx: 3}, modulation: bpsk, ";

    @TempDir
    Path folder;

    @Test
    void eachPointHasTheCountsOfTheMethodThatItNames() {
        List<Point> auto = run(LINK + "snr_db: [0, 5, 25, 50], method: auto");
        assertThat(auto)
                .extracting(own -> own.text("method"))
                .containsExactly("monte-carlo", "monte-carlo", "importance", "importance");
        assertThat(counts(auto.subList(0, 2))).isEqualTo(counts(run(LINK + "snr_db: [0, 5], stop: {precision: 0.1}")));
        assertThat(counts(auto.subList(2, 4))).isEqualTo(counts(run(LINK + "snr_db: [25, 50], method: importance")));
        auto.forEach(own -> assertBer(own, diversityBer(3, Math.pow(10, own.snrDb() / 10))));
    }

    @Test
    void itResumesAndEndsACurveAsTheOtherMethodsDo() {
        String keys = LINK + "snr_db: '0:10:60', method: auto, stop: {min_errors: 50, min_ber: 1e-9}";
        List<Point> first =
                new Simulator().threads(3).output(folder).run(campaign(keys)).points();
        assertThat(first).extracting(Point::snrDb).containsExactly(0.0, 10.0, 20.0, 30.0);
        assertThat(counts(new Simulator().threads(1).run(campaign(keys)).points()))
                .isEqualTo(counts(first));
        assertThat(new Simulator().output(folder).run(campaign(keys)).points())
                .extracting(own -> own.number("seconds"))
                .isEqualTo(first.stream().map(own -> own.number("seconds")).toList());
        assertThat(folder.resolve("previous")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: awgn, receiver: ml",
                "channel: {type: rayleigh-isi, profile_db: [0, 0], rx: 4, block: 10}, receiver: mmse"
            })
    void aLinkThatImportanceSamplingDoesNotHelpStaysPlainAndSaysSo(String link) {
        Point plain = point(link + ", snr_db: 30, method: auto, stop: {max_bits: 1e4}");
        assertThat(plain.text("method")).isEqualTo("monte-carlo");
        assertThat(plain.warnings()).anyMatch(warning -> warning.contains("importance sampling does not help"));
    }
}
