package dflink.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Matches names however they are spelt, and suggests the nearest. */
public final class Names {
    private static final int LONGEST = 64;

    private Names() {}

    /** Without case, spaces, hyphens and underscores, so that MMSE_DFE is mmse-dfe. */
    public static String fold(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_\\h\u2010-\u2015]", "");
    }

    public static Optional<String> match(String name, Collection<String> known) {
        String folded = fold(name);
        return known.stream()
                .filter(candidate -> fold(candidate).equals(folded))
                .findFirst();
    }

    public static String suggest(String name, Collection<String> known) {
        String folded = fold(name.substring(0, Math.min(LONGEST, name.length())));
        ToIntFunction<String> distance =
                candidate -> !folded.isEmpty() && fold(candidate).startsWith(folded)
                        ? 1
                        : LevenshteinDistance.getDefaultInstance().apply(folded, fold(candidate));
        return known.stream()
                .min(Comparator.comparingInt(distance))
                .map(nearest -> (distance.applyAsInt(nearest) <= Math.max(2, folded.length() / 2)
                                ? "Did you mean '" + nearest + "'? "
                                : "")
                        + "Choose from: " + String.join(", ", known) + ".")
                .orElse("It takes none; remove this one.");
    }
}
