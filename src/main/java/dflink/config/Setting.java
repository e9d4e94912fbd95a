package dflink.config;

import java.util.Arrays;

/**
 * The API's settings that a message can blame. Such a message starts with the method, for which the command line puts
 * its flag.
 */
public enum Setting {
    WITH("Campaign.with", "--set"),
    SEED("Campaign.withSeed", "--seed"),
    THREADS("Simulator.threads", "--threads"),
    DRAWS("Simulator.analyze", "--draws"),
    TRIALS("Simulator.trace", "--trials"),
    OUTPUT("Simulator.output", "--out"),
    SPARK("Simulator.spark", "--engine spark");

    private final String method;
    private final String flag;

    Setting(String method, String flag) {
        this.method = method;
        this.flag = flag;
    }

    public String method() {
        return method;
    }

    public BadInputException bad(String problem) {
        return new BadInputException(method + ": " + problem);
    }

    /** The message as a user of the command line should see it. */
    public static String withFlag(String message) {
        return Arrays.stream(values())
                .filter(setting -> message.startsWith(setting.method + ": "))
                .map(setting -> setting.flag + message.substring(setting.method.length()))
                .findFirst()
                .orElse(message);
    }
}
