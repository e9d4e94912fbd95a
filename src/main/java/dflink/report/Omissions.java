package dflink.report;

import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which curves a plot leaves out. */
final class Omissions {
    private static final int MAX_NAMED = 5;

    private Omissions() {}

    /** One message, unless there are no labels. {@code reason} speaks of one curve as "it". */
    static Stream<String> of(Collection<String> labels, String reason) {
        String named =
                labels.stream().limit(MAX_NAMED).map(label -> "'" + label + "'").collect(Collectors.joining(", "));
        String more = labels.size() > MAX_NAMED ? " and " + (labels.size() - MAX_NAMED) + " more" : "";
        return labels.isEmpty()
                ? Stream.empty()
                : Stream.of(named
                        + more
                        + (labels.size() == 1
                                ? " is left out, since " + reason
                                : " are left out, since " + reason.replaceFirst("^it ", "each ")));
    }
}
