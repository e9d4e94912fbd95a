package dflink.theory.equaliser;

import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Ranks;
import dflink.linalg.Triangular;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** The order in which streams are decided: a rule, or a list with the first-detected first. */
public record DetectionOrder(Rule rule, List<Integer> list) {
    public static final DetectionOrder INDEX = new DetectionOrder(Rule.INDEX, List.of());
    public static final DetectionOrder SORTED_QR = new DetectionOrder(Rule.SORTED_QR, List.of());

    /** How the order is found. */
    public enum Rule {
        INDEX,
        LIST,
        VBLAST,
        SORTED_QR,
        POWER
    }

    public static DetectionOrder of(int... order) {
        return new DetectionOrder(Rule.LIST, Arrays.stream(order).boxed().toList());
    }

    public boolean dependsOnChannel() {
        return rule != Rule.INDEX && rule != Rule.LIST;
    }

    /** The order where the channel has no say. Listed streams that are not sent are passed over. */
    public int[] fixed(int streams) {
        return rule == Rule.LIST
                ? list.stream().mapToInt(k -> k).filter(k -> k < streams).toArray()
                : Ranks.natural(streams);
    }

    /** This order among the {@code kept} streams, numbered anew. */
    public DetectionOrder among(int[] kept) {
        return rule == Rule.LIST
                ? of(list.stream()
                        .mapToInt(k -> Arrays.binarySearch(kept, k))
                        .filter(k -> k >= 0)
                        .toArray())
                : this;
    }

    /**
     * V-BLAST (Wolniansky et al. 1998) takes the least diagonal entry of the inverse Gram matrix at each stage. Sorted
     * QR (Wübben et al. 2001) puts the weakest stream last.
     */
    public int[] on(Matrix a, double regulariser) {
        return switch (rule) {
            case INDEX, LIST -> fixed(a.columns());
            case VBLAST ->
                Qr.shortestFirst(
                        Triangular.inverse(Qr.regularised(a, regulariser).r()).adjoint());
            case SORTED_QR -> Ranks.reversed(Qr.shortestFirst(Qr.augmented(a, regulariser)));
            case POWER -> strongestFirst(a);
        };
    }

    /** By column energy, rounded so that users of equal power stay in index order. */
    static int[] strongestFirst(Matrix a) {
        return Ranks.descending(IntStream.range(0, a.columns())
                .mapToDouble(j -> Math.rint(1e4 * FastMath.log(a.columnEnergy(j))))
                .toArray());
    }
}
