package dflink.receiver;

import dflink.lanes.Circuit;
import dflink.theory.equaliser.MatrixFilters;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A receiver designed for a fixed matrix.
 *
 * @param filters of a linear or decision-feedback receiver, or for ML those of the MMSE-DFE, which has its rate
 */
public record Reception(Optional<MatrixFilters> filters, BiConsumer<Circuit, ReceiverInput> wiring) {}
