package dflink.theory.equaliser;

import java.util.List;

/**
 * A linear or decision-feedback receiver on one known channel, as the filters that give each decision's error.
 *
 * @param order the streams, the first-detected first
 * @param filters of each stream, on signals that are laid out by time
 * @param outputs the noise samples of one time
 * @param userByUser whether each stream is decided over the whole block before the next
 */
@SuppressWarnings("ArrayRecordComponent")
public record ErrorModel(int[] order, List<ErrorFilter> filters, int outputs, boolean userByUser) {}
