package dflink.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.campaign.CampaignText;
import dflink.campaign.Plan;
import dflink.campaign.Task;
import dflink.stats.Tally;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ClusterTest {
    @Test
    void aRunAddsThreadsAsItsWorkersGrow() throws InterruptedException {
        AtomicInteger cores = new AtomicInteger(1);
        Semaphore started = new Semaphore(0);
        Threads local = new Threads(1, true);
        Workers growing = new Workers() {
            @Override
            public int parallelism(long bytes) {
                return cores.get();
            }

            @Override
            public double jobSeconds() {
                return local.jobSeconds();
            }

            @Override
            public Runner runner() {
                started.release();
                return local.runner();
            }
        };
        Task task = Plan.of(CampaignText.parse("{snr_db: 3, channel: awgn}", Path.of("")))
                .tasks()
                .get(0);
        try (Run run = new Run(List.of(task.endless().check()), same -> Tally.EMPTY, growing)) {
            run.employWorkers();
            cores.set(3);
            run.employWorkers();
            assertThat(started.tryAcquire(3, 1, TimeUnit.MINUTES)).isTrue();
        }
        assertThat(started.availablePermits()).isZero();
    }

    @Test
    void aSparkThatIsTooOldForTheJdkIsNamed() {
        Throwable fault =
                new ExceptionInInitializerError(new UnsupportedOperationException("getSubject is not supported"));
        assertThat(Cluster.explain(fault))
                .contains("JDK " + Runtime.version().feature(), "JAVA_HOME")
                .doesNotContain("URL");
        assertThat(Cluster.explain(new IllegalStateException("no master"))).contains("no master", "URL");
    }
}
