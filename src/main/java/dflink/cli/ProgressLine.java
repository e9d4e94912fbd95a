package dflink.cli;

import dflink.Progress;
import dflink.report.TextTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A bar that redraws itself on a terminal; elsewhere, a plain line now and then. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
    private static final int WIDTH = 24;
    private static final long PLAIN_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** Until the kernels are compiled, an estimate of the time left would be far too long. */
    private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final String name;
    private final PrintWriter err;
    private final boolean terminal = isTerminal();
    private final long settled = System.nanoTime() + WARM_UP_NANOS;
    private long next = settled;
    private int drawn;

    ProgressLine(String name, PrintWriter err) {
        this.name = TextTable.printable(name.substring(0, Math.min(16, name.length())));
        this.err = err;
    }

    /** Java knows only whether standard output is a terminal; Linux and the launcher can tell of standard error. */
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException e) {
            return Boolean.getBoolean("dflink.terminal");
        }
    }

    @Override
    public void accept(Progress progress) {
        boolean designing = progress.designedPoints() < progress.points();
        double fraction = designing ? (double) progress.designedPoints() / progress.points() : progress.fraction();
        String text = designing ? designText(progress) : runText(progress);
        if (terminal) {
            int filled = (int) (WIDTH * fraction);
            String line = name + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + text;
            err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            err.flush();
            drawn = line.length();
        } else if (System.nanoTime() - next > 0) {
            err.println(name + ": " + text);
            next = System.nanoTime() + PLAIN_NANOS;
        }
    }

    private static String designText(Progress progress) {
        return "designing"
                + (progress.designedPoints() == 0
                        ? ""
                        : ", " + progress.designedPoints() + "/" + progress.points() + " points");
    }

    private String runText(Progress progress) {
        return (int) (100 * progress.fraction()) + " %, " + progress.finishedPoints() + "/" + progress.points()
                + " points"
                + (System.nanoTime() - settled > 0
                                && Double.isFinite(progress.secondsLeft())
                                && progress.finishedPoints() < progress.points()
                        ? ", " + duration(progress.secondsLeft()) + " left"
                        : "");
    }

    static String duration(double seconds) {
        return seconds < 90
                ? (long) Math.ceil(seconds) + " s"
                : seconds < 5400 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }

    @Override
    public void close() {
        wipe();
    }

    void wipe() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }
}
