package examples;

import dflink.Campaign;
import dflink.Simulator;
import dflink.results.Point;
import dflink.results.Results;

/** Runs a campaign from Java, with a plug-in, progress and a time limit. */
public final class Compare {
    private Compare() {}

    public static void main(String[] args) {
        Campaign campaign = Campaign.parse("""
                        snr_db: [6, 12]
                        channel: {type: rayleigh, tx: 2, rx: 2}
                        curves:
                          - {label: ML, receiver: ml}
                          - {label: K-best, receiver: {type: k-best, k: 2}}
                        """).withPlugin(KBest.class).with("stop.min_errors", "200");
        long deadline = System.currentTimeMillis() + 60_000;
        Results results = new Simulator()
                .onProgress(progress -> System.err.println(progress.finishedPoints() + " of " + progress.points()))
                .cancelWhen(() -> System.currentTimeMillis() > deadline)
                .run(campaign);
        for (Point point : results.points()) {
            System.out.println(point.label() + " at " + point.snrDb() + " dB: " + point.ber());
        }
    }
}
