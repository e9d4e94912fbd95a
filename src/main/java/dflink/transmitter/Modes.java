package dflink.transmitter;

import dflink.modem.Constellation;
import dflink.signal.Reals;
import dflink.theory.triangular.GtdRotation;

/**
 * A precoder in terms of the channel's eigenmodes: F = V diag(sqrt(powers)) S, with S real and orthogonal. An instance
 * is reused from draw to draw, so that designing allocates nothing.
 */
final class Modes {
    final double[] powers;
    final Constellation[] constellations;

    /** The singular values that the rotation S starts from, and below, the diagonal that it must give. */
    final double[] values;

    final double[] targets;
    private final GtdRotation rotation;
    private int rotated;

    /** The rotation is found when it is first read, since most are found in lanes instead. */
    private boolean found;

    /** Fills a {@link Modes} from the falling eigenvalues of H<sup>H</sup> H / N0. One thread owns a rule. */
    interface Rule {
        void design(double[] gains, Modes modes);

        /** Reports the last design to {@code analyze}. {@code gains} also has the modes beyond the streams. */
        default void report(double[] gains, Modes modes, PrecoderReport report) {}
    }

    Modes(int size) {
        powers = new double[size];
        constellations = new Constellation[size];
        values = new double[size];
        targets = new double[size];
        rotation = new GtdRotation(size);
    }

    /** Mixes the first {@code count} modes so that the triangular factor has the targets on its diagonal. */
    void rotate(int count) {
        rotated = count;
        found = false;
    }

    boolean rotatesAll() {
        return rotated == powers.length;
    }

    /** An entry of S. The last column of a triangle is detected first, so it is stream 0. */
    double mix(int mode, int stream) {
        if (!found && rotated > 0) {
            rotation.find(values, targets, rotated);
            found = true;
        }
        return stream < rotated ? rotation.right(mode, rotated - 1 - stream) : mode == stream ? 1 : 0;
    }

    /** Writes a stream's column of diag(amplitudes) S to one lane. */
    void mixColumn(int stream, double[] amplitudes, Reals out, int lane) {
        for (int i = 0; i < amplitudes.length; i++) {
            out.set(i, lane, amplitudes[i] * mix(i, stream));
        }
    }
}
