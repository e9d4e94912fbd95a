package dflink.config;

/** Where a value was written. A line of 0 means that the source has no lines. */
public record Place(String source, int line, String key) {
    public Place child(String name, int childLine) {
        return new Place(source, childLine, key.isEmpty() ? name : key + "." + name);
    }

    public BadInputException bad(String problem) {
        return new BadInputException(
                source + (line > 0 ? ":" + line : "") + ": " + (key.isEmpty() ? "" : key + ": ") + problem);
    }
}
