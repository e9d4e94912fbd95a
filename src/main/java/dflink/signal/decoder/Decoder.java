package dflink.signal.decoder;

import dflink.signal.LaneSet;
import dflink.signal.Llrs;

/** Takes the LLRs of the bits that were sent, in each lane, and gives its decisions on the codeword. */
@FunctionalInterface
public interface Decoder {
    /** Decodes these lanes, and leaves the others' results as they are. */
    void decode(Llrs llrs, LaneSet lanes, Decoded out);
}
