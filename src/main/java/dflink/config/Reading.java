package dflink.config;

import java.util.Optional;

/**
 * What was made of a data file.
 *
 * @param summary one line for the user: the file, its shape and its level
 * @param warning why the axes may have been taken in the wrong order
 */
public record Reading(Tensor numbers, String summary, Optional<String> warning) {}
