package dflink.engine;

import static java.util.Objects.requireNonNull;

import dflink.campaign.Source;
import dflink.config.BadInputException;
import java.lang.reflect.InvocationTargetException;

/** Loads the Spark workers by name, so that nothing else needs Spark. */
public final class Cluster {
    private Cluster() {}

    /** An empty {@code master} leaves the choice to spark-submit, or else runs on this machine. */
    public static Workers connect(Source source, String master, boolean scalar) {
        try {
            Class.forName("org.apache.spark.SparkConf");
            return Class.forName("dflink.engine.spark.SparkWorkers")
                    .asSubclass(Workers.class)
                    .getConstructor(Source.class, String.class, boolean.class)
                    .newInstance(source, master, scalar);
        } catch (InvocationTargetException e) {
            String reason = String.valueOf(requireNonNull(e.getCause()).getMessage())
                    .lines()
                    .findFirst()
                    .orElse("");
            throw new BadInputException("--master: Spark could not start (" + reason
                    + "); check the URL, such as spark://HOST:7077, and that the master is up");
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new BadInputException(
                    "--engine: Spark is not on the class path; start dflink with its launcher, or with spark-submit");
        }
    }
}
