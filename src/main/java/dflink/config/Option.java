package dflink.config;

/**
 * One key of a part, declared once for validation, help, the schema and the manual.
 *
 * @param fallback the default as a user would write it, or empty if there is none
 */
public record Option<T>(String name, ValueType<T> type, String fallback, String help) {
    public Option(String name, ValueType<T> type, String help) {
        this(name, type, "", help);
    }

    Option<T> withFallback(String other) {
        return new Option<>(name, type, other, help);
    }
}
