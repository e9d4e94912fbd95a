package dflink.receiver;

import dflink.signal.modem.Symbols;
import java.util.OptionalInt;

/**
 * What one step sends through a matrix A, and where its errors go. The receiver sees A x + noise amplitude times
 * {@code noise} - {@code mismatch}.
 *
 * @param noise the address of CN(0, 1) entries
 * @param mismatch the address of what the receiver expects beyond what the true channel gives
 * @param errorCounts one row for each stream
 */
public record ReceiverInput(Symbols symbols, int noise, OptionalInt mismatch, int errorCounts) {}
