package dflink.config;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The parts that may stand under one campaign key. */
public record Family<T>(String key, List<Part<T>> parts) {
    public static final String TYPE = "type";

    /** A part as a campaign set it up; {@code settings} has its type and all its options. */
    public record Chosen<T>(String name, T part, JsonObject settings, List<Reading> readings) {}

    /** A bare name is short for {@code {type: name}}. */
    public static Node.Mapping spelledOut(Node node) {
        if (node instanceof Node.Text) {
            return new Node.Mapping(node.place(), Map.of(TYPE, node));
        }
        if (node instanceof Node.Mapping mapping) {
            return mapping;
        }
        throw node.bad("expected a name or {type: NAME, ...}, but found " + node.describe()
                + "; to compare several, use 'curves' or 'sweep'");
    }

    public Family<T> with(Part<T> part) {
        return new Family<>(key, Stream.concat(parts.stream(), Stream.of(part)).toList());
    }

    public List<String> names() {
        return parts.stream().map(Part::name).toList();
    }

    public Part<T> partOf(Node.Mapping mapping) {
        Node type = mapping.find(TYPE)
                .orElseThrow(() -> mapping.bad(
                        "the " + key + " needs a 'type'. Choose from: " + String.join(", ", names()) + "."));
        return parts.get(names().indexOf(
                        ValueTypes.choice(names().toArray(new String[0])).read(type)));
    }

    public Chosen<T> read(Node node) {
        return read(node, Map.of());
    }

    /** {@code defaults} replace those of the options that they name, where the rest of a link calls for others. */
    public Chosen<T> read(Node node, Map<String, String> defaults) {
        Node.Mapping mapping = spelledOut(node);
        Part<T> part = partOf(mapping);
        List<Option<?>> declared = part.options().stream()
                .<Option<?>>map(option -> option.withFallback(defaults.getOrDefault(option.name(), option.fallback())))
                .toList();
        Options options = new Options(mapping.without(TYPE), declared, key + " '" + part.name() + "'");
        T made = part.factory().apply(options);
        JsonObject settings = new JsonObject();
        settings.addProperty(TYPE, part.name());
        return new Chosen<>(part.name(), made, options.addTo(settings), options.readings());
    }
}
