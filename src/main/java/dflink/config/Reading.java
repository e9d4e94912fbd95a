package dflink.config;

import java.util.List;
import java.util.Optional;

/**
 * What was made of a data file.
 *
 * @param summary one line for the user: the file, its shape and its level
 * @param warning why it may have been misread, as with axes or ports in the wrong order
 */
public record Reading(Tensor numbers, String summary, Optional<String> warning) {
    /** Of a file that is no array. */
    public static Reading ofText(String summary, Optional<String> warning) {
        return new Reading(Tensor.of(List.of(0), List.of()), summary, warning);
    }
}
