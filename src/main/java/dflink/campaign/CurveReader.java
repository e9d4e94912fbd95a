package dflink.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dflink.channel.Channel;
import dflink.code.BitMapping;
import dflink.code.Coding;
import dflink.config.Family;
import dflink.config.Json;
import dflink.config.Node;
import dflink.config.Numbers;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Reading;
import dflink.link.Link;
import dflink.modem.Modulation;
import dflink.receiver.Receiver;
import dflink.receiver.filters.EqualiserSpec;
import dflink.transmitter.Plain;
import dflink.transmitter.Transmitter;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes curves from their keys. Curves that share a channel's text share the channel. */
final class CurveReader {
    private final Plugins plugins;
    private final CodeReader codes;
    private final Map<Node, Family.Chosen<Channel>> channels = Collections.synchronizedMap(new IdentityHashMap<>());

    CurveReader(Plugins plugins) {
        this.plugins = plugins;
        codes = new CodeReader(plugins.catalogue().codes());
    }

    /** A curve's keys on top of the campaign's. */
    static Node.Mapping merge(Node.Mapping top, Node.Mapping own) {
        boolean hasLevels =
                own.find(Keys.SNR.name()).or(() -> own.find(Keys.EBN0.name())).isPresent();
        Node.Mapping merged = Paths.merge(hasLevels ? top.without(Keys.SNR.name(), Keys.EBN0.name()) : top, own);
        for (String key : Keys.PARTS) {
            if (own.find(key).orElse(null) instanceof Node.Mapping part
                    && part.find(Family.TYPE).isEmpty()
                    && !CodeReader.standsAlone(part)
                    && top.find(key).isPresent()) {
                merged = merged.with(
                        key, Paths.merge(Family.spelledOut(top.find(key).get()), part));
            }
        }
        if (own.find(Keys.STOP).isPresent() && top.find(Keys.STOP).isPresent()) {
            merged = merged.with(Keys.STOP, StopRule.merge(stop(top), stop(own)));
        }
        return merged;
    }

    static Node.Mapping stop(Node.Mapping curve) {
        return curve.find(Keys.STOP)
                .map(node -> Paths.mapping(node, "{min_errors: 200, max_bits: 1e8}"))
                .orElse(new Node.Mapping(curve.place(), Map.of()));
    }

    Family.Chosen<Transmitter> transmitter(Node.Mapping curve) {
        return plugins.catalogue()
                .transmitters()
                .read(curve.find(Keys.TRANSMITTER).orElse(new Node.Text(curve.place(), Plain.PART.name())));
    }

    /** A part as it is written, with the type that applies if none is. */
    Node.Mapping part(Node.Mapping curve, String key) {
        Node.Mapping given = curve.find(key).map(Family::spelledOut).orElse(new Node.Mapping(curve.place(), Map.of()));
        if (given.find(Family.TYPE).isPresent()) {
            return given;
        }
        if (key.equals(Keys.CODE)) {
            return curve.find(key).isPresent()
                    ? given
                    : given.with(Family.TYPE, new Node.Text(given.place(), Coding.UNCODED.name()));
        }
        if (key.equals(Keys.CHANNEL) && curve.find(key).isEmpty()) {
            throw curve.bad("a 'channel' is needed, such as channel: awgn; add one");
        }
        boolean hasDefault = key.equals(Keys.RECEIVER) || curve.find(key).isEmpty();
        return hasDefault
                ? given.with(
                        Family.TYPE,
                        new Node.Text(
                                given.place(),
                                key.equals(Keys.RECEIVER)
                                        ? transmitter(curve).part().receiver()
                                        : Plain.PART.name()))
                : given;
    }

    /** Whether a curve's part has an option of this name. */
    boolean takes(Node.Mapping curve, String key, String option) {
        Node.Mapping part = part(curve, key);
        if (key.equals(Keys.CODE)) {
            return codes.takes(part, option);
        }
        boolean replaced = key.equals(Keys.RECEIVER)
                && transmitter(curve).part().ownReceiver().isPresent();
        return !replaced
                && family(key).partOf(part).options().stream()
                        .anyMatch(declared -> declared.name().equals(option));
    }

    Family<?> family(String key) {
        return plugins.catalogue().families().get(Keys.PARTS.indexOf(key));
    }

    /** {@code naming} gives the label and the swept values from the settings. */
    Curve read(Node.Mapping curve, Function<JsonObject, Map.Entry<String, Map<String, JsonElement>>> naming) {
        Options values = new Options(Keys.valuesOf(curve), Keys.VALUES, "a curve");
        values.requireOneOf(Keys.SNR, Keys.EBN0);
        Node.Mapping channelText = part(curve, Keys.CHANNEL);
        Family.Chosen<Channel> channel = channels.computeIfAbsent(
                curve.find(Keys.CHANNEL).orElseThrow(),
                same -> plugins.catalogue().channels().read(channelText));
        Family.Chosen<Transmitter> transmitter = transmitter(curve);
        Node.Mapping codeText = part(curve, Keys.CODE);
        // Coded streams are decoded in turn wherever they are sent as separate vectors.
        boolean inTurn = codes.isCoded(codeText)
                && (!channel.part().shape().hasMemory() || transmitter.part().sendsBlocks());
        Family.Chosen<Receiver> receiver = plugins.catalogue()
                .receivers()
                .read(part(curve, Keys.RECEIVER), inTurn ? Map.of(EqualiserSpec.FEEDBACK.name(), "decoded") : Map.of());
        Family.Chosen<Coding> code =
                codes.read(codeText, receiver.part().hasExactLlrs() ? Map.of() : Map.of(BitMapping.LLR, "max-log"));
        if (transmitter.part().ownReceiver().isPresent()
                && curve.find(Keys.RECEIVER).isPresent()) {
            throw curve.find(Keys.RECEIVER)
                    .get()
                    .bad(transmitter.name()
                            + " brings its own receiver; remove this one, or move it into the other curves");
        }
        Modulation modulation = values.find(Keys.MODULATION).orElse(Modulation.DEFAULT);
        boolean importance = values.get(Keys.METHOD).equals("importance");
        JsonObject settings = new JsonObject();
        settings.addProperty(Keys.SEED.name(), values.get(Keys.SEED));
        settings.addProperty(Keys.METHOD.name(), values.get(Keys.METHOD));
        settings.add(Keys.CHANNEL, channel.settings());
        boolean loaded = !modulation.given() && transmitter.part().loadsBits();
        settings.add(Keys.MODULATION.name(), loaded ? new JsonPrimitive("loaded") : Modulation.TYPE.write(modulation));
        settings.add(Keys.TRANSMITTER, transmitter.settings());
        settings.add(Keys.RECEIVER, receiver.settings());
        // An uncoded link has no such key, so its counts are found in files from before there were codes.
        if (code.part().isCoded()) {
            settings.add(Keys.CODE, code.settings());
        }
        String identity = digest(Link.REVISION + plugins.digests().getOrDefault(receiver.name(), "") + settings);
        JsonObject stopSettings = new JsonObject();
        StopRule stop = StopRule.read(stop(curve), importance, stopSettings);
        settings.add(Keys.STOP, stopSettings);
        Map.Entry<String, Map<String, JsonElement>> named = naming.apply(settings);
        List<Reading> readings = Stream.of(
                        values.readings(),
                        channel.readings(),
                        transmitter.readings(),
                        receiver.readings(),
                        code.readings())
                .flatMap(List::stream)
                .toList();
        Link link = Curve.blaming(
                curve,
                named.getKey() + (importance ? ": " + transmitter.name() + " with " + receiver.name() : ""),
                readings,
                () -> Link.of(
                        channel.part(), transmitter.part(), receiver.part(), modulation, code.part(), importance));
        return new Curve(
                named.getKey(),
                named.getValue(),
                settings,
                link,
                values.get(Keys.SEED),
                importance,
                stop,
                levels(values, link),
                identity,
                digest(values.get(Keys.SEED) + " " + channel.settings()),
                curve,
                readings);
    }

    private static String digest(String text) {
        return Json.sha256(text.getBytes(UTF_8)).substring(0, 32);
    }

    private static List<Curve.Level> levels(Options values, Link link) {
        Option<List<Double>> key = values.has(Keys.SNR) ? Keys.SNR : Keys.EBN0;
        List<Double> given = values.get(key).stream()
                .map(level -> level + 0.0)
                .sorted()
                .distinct()
                .toList();
        if (values.has(Keys.SNR)) {
            return given.stream().map(snr -> new Curve.Level(snr, Double.NaN)).toList();
        }
        double offset = Numbers.toDecibels(
                link.bitsPerEnergy()
                        .orElseThrow(
                                () -> values.bad(
                                        key,
                                        "the bits that this transmitter sends depend on the SNR or the draw, so Eb/N0 does not fix the noise; use snr_db, or give the transmitter 'bits'")));
        return given.stream().map(ebn0 -> new Curve.Level(ebn0 + offset, ebn0)).toList();
    }
}
