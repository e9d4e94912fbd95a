package dflink.transmitter;

import static dflink.lanes.Lanes.LANES;

import dflink.channel.Shape;
import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import dflink.signal.Complexes;
import dflink.signal.Reals;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.algebra.Orthogonaliser;
import dflink.theory.triangular.JetRotation;
import java.util.List;
import java.util.Optional;

/**
 * The JET of two users with a white input, in lanes. Gram-Schmidt on [H2; s I], with s the noise's amplitude, turns
 * [H1; s I] beside it into a matrix with the singular values of G1 G2<sup>-1</sup>, whose last rows are s
 * G2<sup>-1</sup>. Jacobi rotations make those rows the a from which {@link JetRotation} finds the precoder.
 */
final class LaneJet {
    private LaneJet() {}

    static LaneDesign wire(Circuit circuit, Shape shape, LaneMatrix h, double noise) {
        int n = shape.tx();
        List<LaneMatrix> users = List.of(
                h.rows(0, shape.rx()), h.rows(shape.rx(), shape.antennas().get(1)));
        int upper = users.get(1).rows() + n;
        LaneMatrix stacked = LaneMatrix.dense(circuit, upper + shape.rx() + n, n);
        LaneMatrix quotient = stacked.rows(upper, shape.rx() + n);
        LaneMatrix precoder = LaneMatrix.dense(circuit, n, n);
        Orthogonaliser second = new Orthogonaliser(stacked, upper);
        Orthogonaliser jacobi = new Orthogonaliser(quotient, quotient.rows());

        List<LaneMatrix> seen = users.stream()
                .map(user -> LaneMatrix.dense(circuit, user.rows(), n))
                .toList();
        Complexes energies = Complexes.reserve(circuit, n);
        Reals diagonal = Reals.reserve(circuit, n);
        LaneMatrix lastRows = quotient.rows(shape.rx(), n);
        Complexes entries = stacked.entries();

        List<LaneMatrix> places = List.of(quotient.rows(0, shape.rx()), stacked.rows(0, upper - n));
        Complexes zero = Complexes.zero(circuit);
        float amplitude = (float) Math.sqrt(noise * n);
        JetRotation rotation = new JetRotation(n);
        double[] ownDiagonal = new double[n];
        circuit.beforeDraw(() -> {
            entries.clear();
            places.get(0).copy(users.get(0));
            places.get(1).copy(users.get(1));
            for (int j = 0; j < n; j++) {
                stacked.entry(upper - n + j, j).re().fill(amplitude);
                quotient.entry(shape.rx() + j, j).re().fill(amplitude);
            }
            second.project(null);
            for (int j = 0; j < n; j++) {
                diagonal.at(j).copy(lastRows.entry(j, j).re());
            }
            jacobi.rotate();
            for (int j = 0; j < n; j++) {
                energies.at(j).energy(quotient.column(j));
            }
            for (int lane = 0; lane < LANES; lane++) {
                for (int j = 0; j < n; j++) {
                    ownDiagonal[j] = diagonal.get(j, lane) + Rows.TINY;
                    rotation.setValue(j, Math.sqrt(energies.re(j, lane) + Rows.TINY));
                }
                rotate(rotation, lane, lastRows, ownDiagonal, precoder);
            }
            for (int i = 0; i < 2 * n; i++) {
                users.get(i / n)
                        .multiply(Product.AB, seen.get(i / n).column(i % n), zero, precoder.column(n - 1 - i % n));
            }
        });
        return LaneDesign.of(seen, n, Optional.empty());
    }

    private static void rotate(JetRotation rotation, int lane, LaneMatrix a, double[] diagonal, LaneMatrix precoder) {
        int n = a.columns();
        for (int j = 0; j < n; j++) {
            Complexes column = a.column(j);
            for (int i = 0; i < n; i++) {
                rotation.set(i, j, column.re(i, lane), column.im(i, lane));
            }
        }
        rotation.find(diagonal);
        for (int j = 0; j < n; j++) {
            Complexes column = precoder.column(j);
            for (int i = 0; i < n; i++) {
                column.set(i, lane, rotation.re(i, j), rotation.im(i, j));
            }
        }
    }
}
