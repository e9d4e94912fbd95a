package dflink.receiver;

/** A receiver could not decide a trial. The run ends, and keeps what it has finished. */
public final class ReceiverFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ReceiverFailure(String message) {
        super(message);
    }

    public ReceiverFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
