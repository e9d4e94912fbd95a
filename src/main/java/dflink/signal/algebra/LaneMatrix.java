package dflink.signal.algebra;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.linalg.Matrix;
import java.util.stream.IntStream;

/** One complex matrix a lane, stored by columns that are {@code columnStep} apart. */
public record LaneMatrix(int base, int columnStep, BandPattern band) {
    public static LaneMatrix reserve(Circuit circuit, BandPattern band) {
        return new LaneMatrix(circuit.reserveEntries(band.columns() * band.height()), band.height() * ENTRY, band);
    }

    public static LaneMatrix dense(Circuit circuit, int rows, int columns) {
        return reserve(circuit, BandPattern.dense(rows, columns));
    }

    /** The same matrix in every lane. */
    public static LaneMatrix constant(Circuit circuit, Matrix a) {
        LaneMatrix lanes = dense(circuit, a.rows(), a.columns());
        circuit.atSetUp(() -> IntStream.range(0, LANES).forEach(lane -> lanes.write(circuit, lane, a)));
        return lanes;
    }

    public int rows() {
        return band.rows();
    }

    public int columns() {
        return band.columns();
    }

    public int column(int column) {
        return base + column * columnStep;
    }

    public int entry(int row, int column) {
        return column(column) + (row - band.first(column)) * ENTRY;
    }

    /** Some rows of a dense matrix, in place. */
    public LaneMatrix rows(int first, int count) {
        return new LaneMatrix(entry(first, 0), columnStep, BandPattern.dense(count, columns()));
    }

    /** Copies a dense matrix of the same shape. */
    public void copy(Circuit circuit, LaneMatrix from) {
        for (int j = 0; j < columns(); j++) {
            circuit.copy(column(j), from.column(j), 2 * rows());
        }
    }

    /** {@code out = this x}, for a dense matrix and a vector whose entries are adjacent. */
    public void multiply(Circuit circuit, int out, int x) {
        circuit.sums().dots(Product.AB, out, ZERO, rows(), base, ENTRY, columnStep, x, ENTRY, columns());
    }

    public Matrix read(Circuit circuit, int lane) {
        Matrix a = new Matrix(rows(), columns());
        for (int j = 0; j < columns(); j++) {
            for (int i = 0, at = column(j), first = band.first(j); i < band.height(); i++, at += ENTRY) {
                a.set(first + i, j, circuit.get(at, lane), circuit.get(at + ROW, lane));
            }
        }
        return a;
    }

    public void write(Circuit circuit, int lane, Matrix a) {
        for (int j = 0; j < columns(); j++) {
            for (int i = 0, at = column(j), first = band.first(j); i < band.height(); i++, at += ENTRY) {
                circuit.set(at, lane, a.re(first + i, j), a.im(first + i, j));
            }
        }
    }
}
