package dflink.engine;

import static java.util.Objects.requireNonNull;

import dflink.campaign.CampaignText;
import dflink.campaign.Plugins;
import dflink.config.Setting;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Loads the Spark workers by name, so that nothing else needs Spark. */
public final class Cluster {
    private Cluster() {}

    /** An empty {@code master} leaves the choice to spark-submit, or else runs on this machine. */
    public static Workers connect(CampaignText source, String master, boolean scalar) {
        if (source.plugins().origins().stream().anyMatch(Plugins.Origin::isLocal)) {
            throw Setting.SPARK.bad(
                    "a plug-in that was given as an object cannot be sent to a cluster; pack it in a jar");
        }
        try {
            Class.forName("org.apache.spark.SparkConf");
            return Class.forName("dflink.engine.spark.SparkWorkers")
                    .asSubclass(Workers.class)
                    .getConstructor(CampaignText.class, String.class, boolean.class)
                    .newInstance(source, master, scalar);
        } catch (InvocationTargetException e) {
            throw Setting.SPARK.bad(explain(requireNonNull(e.getCause())));
        } catch (LinkageError e) {
            throw Setting.SPARK.bad(explain(e));
        } catch (ReflectiveOperationException e) {
            throw Setting.SPARK.bad(
                    "Spark is not on the class path; start dflink with its launcher, or with spark-submit");
        }
    }

    /** An older Spark asks for a security API that JDK 23 turned off, and its message does not say so. */
    static String explain(Throwable fault) {
        List<Throwable> causes = Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(16)
                .toList();
        String reason = causes.stream()
                .flatMap(cause -> Stream.ofNullable(cause.getMessage()))
                .flatMap(String::lines)
                .findFirst()
                .orElse("no reason given");
        String start = "Spark could not start (" + reason + "); ";
        int jdk = Runtime.version().feature();
        if (causes.stream().anyMatch(cause -> String.valueOf(cause.getMessage()).contains("getSubject"))) {
            return start + "this Spark is too old for JDK " + jdk
                    + ", so set JAVA_HOME to JDK 17 or 21, or use a newer Spark";
        }
        if (causes.stream().anyMatch(LinkageError.class::isInstance)) {
            return start + "it does not fit JDK " + jdk
                    + " or dflink, which needs Spark 4; check JAVA_HOME and SPARK_HOME";
        }
        return start + "check the master's URL, such as spark://HOST:7077, and that the master is up";
    }
}
