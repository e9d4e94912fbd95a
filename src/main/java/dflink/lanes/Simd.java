package dflink.lanes;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape of this machine. */
final class Simd {
    /** At most 512 bits, so that a row always holds eight vectors or more. */
    static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final int WIDTH = FLOATS.length();

    /**
     * A mask that changes no offset. It tells the compiler that adding a constant cannot overflow, so the constant goes
     * into the load or store itself, which spares two instructions of three.
     */
    static final int OFFSET = (1 << 29) - 1;

    private Simd() {}
}
