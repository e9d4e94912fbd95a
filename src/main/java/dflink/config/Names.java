package dflink.config;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Matches names however they are spelt, and suggests the nearest. */
public final class Names {
    private static final int MAX_LENGTH = 64;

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

    /** A hint, where one is likely to be right, and then all the choices. */
    public static String suggest(String name, Collection<String> known) {
        if (known.isEmpty()) {
            return "It takes none; remove this one.";
        }
        String folded = fold(name.substring(0, Math.min(MAX_LENGTH, name.length())));
        return meaning(folded, known, false)
                        .or(() -> misspelt(folded, known))
                        .or(() -> meaning(folded, known, true))
                        .map(hint -> "Did you mean " + hint + "? ")
                        .orElse("")
                + "Choose from: " + String.join(", ", known) + ".";
    }

    /** Only a long word may be misspelt. In an acronym, one other letter is another algorithm. */
    private static Optional<String> meaning(String folded, Collection<String> known, boolean misspelt) {
        Predicate<String> fits = word -> misspelt ? isSpeltOut(word) && edits(folded, word) <= 1 : word.equals(folded);
        return Synonyms.among(known).stream()
                .filter(synonym -> synonym.words().stream().anyMatch(fits))
                .findFirst()
                .map(Synonyms.Synonym::hint);
    }

    private static boolean isSpeltOut(String word) {
        return word.length() > 5 && !word.matches(".*(sic|dfe|mmse).*");
    }

    private static Optional<String> misspelt(String folded, Collection<String> known) {
        ToIntFunction<String> distance = candidate ->
                !folded.isEmpty() && fold(candidate).startsWith(folded) ? 1 : edits(folded, fold(candidate));
        return known.stream()
                .min(Comparator.comparingInt(distance))
                .filter(nearest -> distance.applyAsInt(nearest) <= Math.max(1, folded.length() / 3))
                .map(nearest -> "'" + nearest + "'");
    }

    /** Two letters that changed places count as one edit. */
    private static int edits(String a, String b) {
        int distance = LevenshteinDistance.getDefaultInstance().apply(a, b);
        return distance == 2
                        && Arrays.equals(
                                a.chars().sorted().toArray(), b.chars().sorted().toArray())
                ? 1
                : distance;
    }
}
