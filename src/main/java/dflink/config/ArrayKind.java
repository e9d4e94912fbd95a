package dflink.config;

/** The kind of array that a key takes. It decides how a file's axes are arranged. */
public enum ArrayKind {
    /** One axis. */
    LIST,
    /** Rows and columns. */
    MATRIX,
    /** A matrix of gains: rx by tx. */
    CHANNEL,
    /** Draws by rx by tx. */
    DRAWS,
    /** A list of gains, or taps by rx by tx. */
    TAPS,
    /** One matrix or several. */
    MATRICES;

    /** What each item is, where the array is written as a list. */
    ArrayKind item() {
        return switch (this) {
            case DRAWS, TAPS -> CHANNEL;
            case MATRICES -> MATRIX;
            case LIST, MATRIX, CHANNEL -> LIST;
        };
    }
}
