package dflink.config;

/** A receiver or a plug-in could not go on. The run ends, and keeps what it has finished. */
public final class PartFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public PartFailure(String message) {
        super(message);
    }

    public PartFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
