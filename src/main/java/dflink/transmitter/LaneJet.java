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
import dflink.theory.triangular.GtdRotation;
import java.util.List;
import java.util.Optional;

/**
 * The JET of two users with a white input, in lanes. Gram-Schmidt on [H2; s I], with s the noise's amplitude, turns
 * [H1; s I] beside it into a matrix with the singular values of G1 G2<sup>-1</sup>, whose last rows are s
 * G2<sup>-1</sup>. Jacobi rotations and the GMD's then make those rows a matrix whose Q factor is the precoder.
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
        LaneMatrix sorted = LaneMatrix.dense(circuit, n, n);
        LaneMatrix mix = LaneMatrix.dense(circuit, n, n);
        LaneMatrix precoder = LaneMatrix.dense(circuit, n, n);
        Orthogonaliser second = new Orthogonaliser(stacked, upper);
        Orthogonaliser jacobi = new Orthogonaliser(quotient, quotient.rows());
        Orthogonaliser unitary = new Orthogonaliser(precoder, n);
        List<LaneMatrix> seen = users.stream()
                .map(user -> LaneMatrix.dense(circuit, user.rows(), n))
                .toList();
        Reals energies = Reals.reserve(circuit, n);
        Reals columns = Reals.reserve(circuit, n);
        Complexes entries = stacked.entries();
        Complexes lastRows = quotient.row(shape.rx());
        List<LaneMatrix> places = List.of(quotient.rows(0, shape.rx()), stacked.rows(0, upper - n));
        Complexes zero = Complexes.zero(circuit);
        float amplitude = (float) Math.sqrt(noise * n);
        Modes modes = new Modes(n);
        circuit.beforeDraw(() -> {
            entries.clear();
            places.get(0).copy(users.get(0));
            places.get(1).copy(users.get(1));
            for (int j = 0; j < n; j++) {
                stacked.entry(upper - n + j, j).re().fill(amplitude);
                quotient.entry(shape.rx() + j, j).re().fill(amplitude);
            }
            second.project(null);
            jacobi.rotate();
            jacobi.sort(energies, columns);
            for (int j = 0; j < n; j++) {
                sorted.column(j).pick(columns.at(j), lastRows);
            }
            for (int lane = 0; lane < LANES; lane++) {
                rotation(lane, energies, modes, mix);
            }
            for (int j = 0; j < n; j++) {
                sorted.multiply(Product.AB, precoder.column(j), zero, mix.column(j));
            }
            // A second pass restores the orthogonality that a badly conditioned draw cost the first.
            unitary.project(null);
            unitary.project(null);
            for (int i = 0; i < 2 * n; i++) {
                users.get(i / n)
                        .multiply(Product.AB, seen.get(i / n).column(i % n), zero, precoder.column(n - 1 - i % n));
            }
        });
        return LaneDesign.of(seen, n, Optional.empty());
    }

    private static void rotation(int lane, Reals energies, Modes modes, LaneMatrix mix) {
        int n = mix.columns();
        for (int i = 0; i < n; i++) {
            modes.values[i] = Math.sqrt(energies.get(i, lane) + Rows.TINY);
        }
        GtdRotation.geometricMean(modes.values, n, modes.targets);
        modes.rotate(n);
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                mix.column(j).re().set(i, lane, modes.mix(i, n - 1 - j));
            }
        }
    }
}
