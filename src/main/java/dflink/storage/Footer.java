package dflink.storage;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Parquet's readers refuse a metadata string of 100 MB, so a long value goes on under {@code KEY.1}, {@code KEY.2} and
 * so on.
 */
final class Footer {
    /** At most 90 MB in UTF-8. */
    private static final int MAX_CHARACTERS = 30_000_000;

    private static final int MAX_ASCII = 3 * MAX_CHARACTERS;

    private Footer() {}

    static Map<String, String> split(Map<String, String> metadata) {
        Map<String, String> split = new TreeMap<>();
        metadata.forEach((key, value) -> {
            int limit = value.length() > MAX_CHARACTERS && value.chars().allMatch(c -> c < 128)
                    ? MAX_ASCII
                    : MAX_CHARACTERS;
            for (int part = 0, from = 0; part == 0 || from < value.length(); part++) {
                int to = (int) Math.min(value.length(), (long) from + limit);
                to -= to < value.length() && Character.isLowSurrogate(value.charAt(to)) ? 1 : 0;
                split.put(part == 0 ? key : key + "." + part, value.substring(from, to));
                from = to;
            }
        });
        return split;
    }

    static Map<String, String> joined(Map<String, String> metadata) {
        Map<String, String> joined = new HashMap<>(metadata);
        for (String key : List.of(ResultFile.CAMPAIGN, ResultFile.TALLIES)) {
            for (int part = 1; metadata.containsKey(key + "." + part); part++) {
                joined.merge(key, requireNonNull(joined.remove(key + "." + part)), String::concat);
            }
        }
        return joined;
    }
}
