package dflink.modem;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dflink.config.Json;
import dflink.config.Names;
import dflink.config.Node;
import dflink.config.Refusal;
import dflink.config.ValueType;
import dflink.config.ValueTypes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A campaign's constellations: one for every stream, or one each.
 *
 * @param given whether the campaign named them
 */
public record Modulation(List<Constellation> constellations, boolean perStream, boolean given) {
    public static final Modulation DEFAULT = new Modulation(List.of(Constellation.QPSK), false, false);

    private static final String PER_STREAM = "per_stream";
    private static final String CHOICES = "bpsk, qpsk, 8psk, Mpam or Mqam with M a power of two up to 4096";
    private static final Map<String, Constellation> NAMED = Constellation.byName();
    private static final ValueType<Constellation> ONE_NAME = new ValueType<>(
            CHOICES, "{\"type\": \"string\"}", Modulation::constellation, c -> new JsonPrimitive(c.name()));

    public static final ValueType<Modulation> TYPE = new ValueType<>(
            CHOICES + "; or {per_stream: [...]}",
            "{\"type\": [\"string\", \"object\"]}",
            Modulation::read,
            Modulation::toJson);

    private static Modulation read(Node node) {
        if (node instanceof Node.Sequence) {
            throw node.bad(
                    "a bare list could mean two things. For one constellation per stream write {per_stream: [...]}; for one curve each, put 'modulation' under 'sweep'");
        }
        if (node instanceof Node.Mapping mapping) {
            mapping.allowOnly(List.of(PER_STREAM), "modulation");
            Node list = mapping.find(PER_STREAM).orElseThrow(() -> node.expected("{per_stream: [...]}"));
            return new Modulation(ValueTypes.list(ONE_NAME, 4096).read(list), true, true);
        }
        return new Modulation(List.of(constellation(node)), false, true);
    }

    private static Constellation constellation(Node node) {
        Constellation named = node instanceof Node.Text text ? NAMED.get(Names.fold(text.value())) : null;
        if (named == null) {
            throw node.expected(CHOICES + ", such as 16qam");
        }
        return named;
    }

    private JsonElement toJson() {
        if (!perStream) {
            return new JsonPrimitive(name());
        }
        JsonObject object = new JsonObject();
        object.add(PER_STREAM, Json.array(constellations.stream().map(ONE_NAME::write)));
        return object;
    }

    public String name() {
        return constellations.stream().map(Constellation::name).collect(Collectors.joining("+"));
    }

    public List<Constellation> forStreams(int streams) {
        if (perStream && constellations.size() != streams) {
            throw new Refusal(
                    "modulation",
                    "per_stream lists " + constellations.size() + " constellations, but the link has " + streams
                            + " streams; list one for each");
        }
        return perStream ? constellations : Collections.nCopies(streams, constellations.get(0));
    }

    public boolean isReal() {
        return constellations.stream().allMatch(Constellation::isReal);
    }

    /** Refuses a modulation beside a transmitter that loads its own bits. */
    public void requireUnset() {
        if (given) {
            throw new Refusal(
                    "modulation",
                    "the transmitter's 'bits' choose the constellations, so a modulation cannot apply; remove one of the two");
        }
    }
}
