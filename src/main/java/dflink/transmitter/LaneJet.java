package dflink.transmitter;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import dflink.channel.Shape;
import dflink.lanes.Circuit;
import dflink.lanes.Rows;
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
        Orthogonaliser second = new Orthogonaliser(circuit, stacked, upper);
        Orthogonaliser jacobi = new Orthogonaliser(circuit, quotient, quotient.rows());
        Orthogonaliser unitary = new Orthogonaliser(circuit, precoder, n);
        List<LaneMatrix> seen = users.stream()
                .map(user -> LaneMatrix.dense(circuit, user.rows(), n))
                .toList();
        int energies = circuit.reserveRows(3 * n);
        float amplitude = (float) Math.sqrt(noise * n);
        Modes modes = new Modes(n);
        circuit.beforeDraw(() -> {
            circuit.clear(stacked.base(), 2 * stacked.rows() * n);
            stacked.rows(0, upper - n).copy(circuit, users.get(1));
            quotient.rows(0, shape.rx()).copy(circuit, users.get(0));
            for (int j = 0; j < n; j++) {
                circuit.fill(stacked.entry(upper - n + j, j), amplitude);
                circuit.fill(quotient.entry(shape.rx() + j, j), amplitude);
            }
            second.project();
            jacobi.rotate();
            jacobi.sort(energies, energies + n * ROW, energies + 2 * n * ROW);
            for (int j = 0; j < n; j++) {
                circuit.rows()
                        .pick(
                                sorted.column(j),
                                2 * n,
                                energies + (n + j) * ROW,
                                quotient.entry(shape.rx(), 0),
                                quotient.columnStep(),
                                n);
            }
            for (int lane = 0; lane < LANES; lane++) {
                rotation(circuit, lane, energies, modes, mix);
            }
            for (int j = 0; j < n; j++) {
                sorted.multiply(circuit, precoder.column(j), mix.column(j));
            }
            // A second pass restores the orthogonality that a badly conditioned draw cost the first.
            unitary.project();
            unitary.project();
            for (int i = 0; i < 2 * n; i++) {
                users.get(i / n).multiply(circuit, seen.get(i / n).column(i % n), precoder.column(n - 1 - i % n));
            }
        });
        return new LaneDesign(seen, List.of(), n, Optional.empty());
    }

    private static void rotation(Circuit circuit, int lane, int energies, Modes modes, LaneMatrix mix) {
        int n = mix.columns();
        for (int i = 0; i < n; i++) {
            modes.values[i] = Math.sqrt(circuit.get(energies + i * ROW, lane) + Rows.TINY);
        }
        GtdRotation.geometricMean(modes.values, n, modes.targets);
        modes.rotate(n);
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                circuit.set(mix.column(j) + i * ENTRY, lane, modes.mix(i, n - 1 - j));
            }
        }
    }
}
