package dflink.config;

/** A link that cannot work, blamed on a dotted campaign key. The campaign adds the file, line and curve. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String key;

    public Refusal(String key, String reason) {
        super(reason);
        this.key = key;
    }

    public String key() {
        return key;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
