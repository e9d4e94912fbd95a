package dflink.theory.equaliser;

import dflink.theory.spectrum.Taps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A linear or decision-feedback receiver on one known channel, as the filters that give each decision's error.
 *
 * @param order the streams, the first-detected first
 * @param filters of each stream, on signals that are laid out by time
 * @param outputs the noise samples of one time
 * @param userByUser whether each stream is decided over the whole block before the next
 */
@SuppressWarnings("ArrayRecordComponent")
public record ErrorModel(int[] order, List<ErrorFilter> filters, int outputs, boolean userByUser) {
    /** Receivers of separate vectors as one, whose streams and noise samples are theirs in turn. */
    public static ErrorModel sideBySide(List<ErrorModel> models) {
        if (models.size() == 1) {
            return models.get(0);
        }
        IntStream.Builder order = IntStream.builder();
        List<ErrorFilter> filters = new ArrayList<>();
        int outputs = 0;
        for (ErrorModel model : models) {
            int streams = filters.size();
            Arrays.stream(model.order).forEach(k -> order.add(streams + k));
            for (ErrorFilter own : model.filters) {
                filters.add(new ErrorFilter(
                        moved(own.noise(), outputs), moved(own.residual(), streams), moved(own.feedback(), streams)));
            }
            outputs += model.outputs;
        }
        return new ErrorModel(order.build().toArray(), filters, outputs, false);
    }

    private static Taps moved(Taps taps, int items) {
        return new Taps(taps.first() + items, taps.values());
    }
}
