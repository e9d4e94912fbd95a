package examples;

import dflink.plugin.ChannelDraw;
import dflink.plugin.Detector;
import dflink.plugin.ReceiverPlugin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;

/** K-best detection: a breadth-first search that keeps the K nearest partial decisions at each stream. */
public final class KBest implements ReceiverPlugin {
    private int survivors;

    private record Branch(List<Integer> decided, double distance) {}

    @Override
    public String name() {
        return "k-best";
    }

    @Override
    public Map<String, String> options() {
        return Map.of("k", "8");
    }

    @Override
    public void configure(Map<String, String> values) {
        if (!values.get("k").matches("[1-9]\\d{0,3}")) {
            throw new IllegalArgumentException("k must be a whole number from 1 to 9999");
        }
        survivors = Integer.parseInt(values.get("k"));
    }

    @Override
    public Detector prepare(ChannelDraw draw) {
        // H = Q L by Gram-Schmidt from the last column, so that row i of L holds streams 0 to i.
        int n = draw.streams();
        Complex[][] q = new Complex[n][draw.rows()];
        Complex[][] l = new Complex[n][n];
        for (int j = n - 1; j >= 0; j--) {
            for (int row = 0; row < draw.rows(); row++) {
                q[j][row] = draw.gain(row, j);
            }
            for (int i = n - 1; i >= j; i--) {
                l[i][j] = i > j ? inner(q[i], q[j]) : inner(q[j], q[j]).sqrt();
                // A stream that is not received has a column of zeros, which must stay zero.
                for (int row = 0; row < draw.rows() && !l[i][j].isZero(); row++) {
                    q[j][row] = i > j ? q[j][row].subtract(l[i][j].multiply(q[i][row])) : q[j][row].divide(l[j][j]);
                }
            }
        }
        return y -> {
            List<Branch> kept = List.of(new Branch(List.of(), 0));
            for (int i = 0; i < n; i++) {
                kept = extend(kept, draw, l[i], inner(q[i], y));
            }
            return kept.get(0).decided().stream().mapToInt(index -> index).toArray();
        };
    }

    private List<Branch> extend(List<Branch> kept, ChannelDraw draw, Complex[] row, Complex seen) {
        List<Branch> longer = new ArrayList<>();
        for (Branch branch : kept) {
            for (int point = 0;
                    point < draw.constellation(branch.decided().size()).size();
                    point++) {
                List<Integer> decided = new ArrayList<>(branch.decided());
                decided.add(point);
                Complex miss = seen;
                for (int j = 0; j < decided.size(); j++) {
                    miss = miss.subtract(row[j].multiply(draw.constellation(j).get(decided.get(j))));
                }
                longer.add(new Branch(
                        decided,
                        branch.distance() + miss.multiply(miss.conjugate()).getReal()));
            }
        }
        return longer.stream()
                .sorted(Comparator.comparingDouble(Branch::distance))
                .limit(survivors)
                .toList();
    }

    private static Complex inner(Complex[] a, Complex[] b) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < a.length; i++) {
            sum = sum.add(a[i].conjugate().multiply(b[i]));
        }
        return sum;
    }
}
