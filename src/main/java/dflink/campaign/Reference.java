package dflink.campaign;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dflink.channel.Pilots;
import dflink.config.BadInputException;
import dflink.config.Family;
import dflink.config.Names;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.ValueTypes;
import dflink.data.FileKeys;
import dflink.link.Catalogue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every key and part, from their declarations: as text, as the manual's reference, and as a JSON Schema. */
public record Reference(Catalogue catalogue) {
    private record Entry(String kind, String name, String help, List<Option<?>> options) {}

    private List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        entries.add(new Entry(
                "campaign",
                "campaign",
                "The keys beside the parts, 'stop', 'curves' and 'sweep'.",
                Stream.<Option<?>>concat(Stream.of(Keys.NAME, Keys.LABEL), Keys.VALUES.stream())
                        .toList()));
        entries.add(new Entry("file", "file", "A data file, wherever a list or matrix goes.", FileKeys.ALL));
        entries.add(new Entry(Keys.STOP, Keys.STOP, "When a point ends.", StopKeys.OPTIONS));
        entries.add(new Entry(
                Pilots.KEY,
                Pilots.KEY,
                "Orthogonal pilots before each block, on flat channels and with ofdm.",
                Pilots.OPTIONS));
        entries.add(new Entry("target", "target", "The error rate whose SNR is searched for.", Target.OPTIONS));
        catalogue
                .families()
                .forEach(family -> family.parts()
                        .forEach(part ->
                                entries.add(new Entry(family.key(), part.name(), part.help(), part.options()))));
        return entries;
    }

    private static String title(Entry entry) {
        return entry.kind.equals(entry.name) ? entry.name : entry.kind + " " + entry.name;
    }

    /** All entries, or those of one kind or name. */
    public String text(Optional<String> topic) {
        List<String> topics = Stream.concat(
                        entries().stream().flatMap(entry -> Stream.of(entry.kind, entry.name)), Stream.of("modulation"))
                .distinct()
                .toList();
        Optional<String> chosen = topic.map(given -> Names.match(given, topics)
                .or(() -> Names.match(given.replaceFirst("s$", ""), topics))
                .orElseThrow(() ->
                        new BadInputException("no part is called '" + given + "'. " + Names.suggest(given, topics))));
        StringBuilder text = new StringBuilder();
        for (Entry entry : entries()) {
            if (chosen.map(name -> name.equals(entry.kind)
                            || name.equals(entry.name)
                            || (name.equals("modulation") && entry.name.equals("campaign")))
                    .orElse(true)) {
                text.append(title(entry)).append(": ").append(entry.help).append('\n');
                entry.options.forEach(option -> text.append(String.format(
                        Locale.ROOT,
                        "  %-17s %s%s\n  %17s   %s\n",
                        option.name(),
                        option.type().description(),
                        option.fallback().isEmpty() ? "" : " (default " + option.fallback() + ")",
                        "",
                        option.help())));
                text.append('\n');
            }
        }
        return text.toString();
    }

    public String markdown() {
        StringBuilder text = new StringBuilder(
                "# Campaign reference\n\nEvery key and part. This page is the output of `./dflink list --markdown`, and a test keeps it so.\n");
        for (Entry entry : entries()) {
            text.append("\n## ")
                    .append(title(entry))
                    .append("\n\n")
                    .append(entry.help)
                    .append('\n');
            text.append(
                    entry.options.isEmpty()
                            ? ""
                            : "\n| key | value | default | meaning |\n| --- | --- | --- | --- |\n");
            entry.options.forEach(option -> text.append(
                    Stream.of("`" + option.name() + "`", option.type().description(), option.fallback(), option.help())
                            .map(cell -> cell.replace("|", "\\|"))
                            .collect(Collectors.joining(" | ", "| ", " |\n"))));
        }
        return text.toString();
    }

    public JsonObject schema() {
        JsonObject curve = Options.schema(Stream.<Option<?>>concat(Stream.of(Keys.LABEL), Keys.VALUES.stream())
                .toList());
        JsonObject root = Options.schema(Stream.<Option<?>>concat(Stream.of(Keys.NAME), Keys.VALUES.stream())
                .toList());
        JsonObject definitions = new JsonObject();
        definitions.add(Keys.STOP, Options.schema(StopKeys.OPTIONS));
        catalogue.families().forEach(family -> definitions.add(family.key(), choices(family)));
        for (String key : definitions.keySet()) {
            Stream.of(curve, root)
                    .forEach(owner -> owner.getAsJsonObject("properties")
                            .add(key, JsonParser.parseString("{\"$ref\": \"#/definitions/" + key + "\"}")));
        }
        JsonObject curves =
                JsonParser.parseString("{\"type\": \"array\", \"minItems\": 1}").getAsJsonObject();
        curves.add("items", curve);
        root.getAsJsonObject("properties").add(Keys.CURVES, curves);
        root.getAsJsonObject("properties")
                .add(
                        Keys.SWEEP,
                        JsonParser.parseString(
                                "{\"type\": \"object\", \"description\": \"dotted keys, each with a list or range of values\"}"));
        root.getAsJsonObject("properties").add(Keys.SCHEMA, JsonParser.parseString("{\"type\": \"string\"}"));
        root.addProperty("$schema", "http://json-schema.org/draft-07/schema#");
        root.addProperty("title", "dflink campaign");
        root.add("definitions", definitions);
        return root;
    }

    /** A name, or the options of one part; a curve may leave the type out. */
    private static JsonObject choices(Family<?> family) {
        JsonArray forms = new JsonArray();
        forms.add(JsonParser.parseString(
                ValueTypes.choice(family.names().toArray(new String[0])).schema()));
        for (Part<?> part : family.parts()) {
            forms.add(Options.schema(Stream.<Option<?>>concat(
                            Stream.of(new Option<>(Family.TYPE, ValueTypes.choice(part.name()), part.help())),
                            part.options().stream())
                    .toList()));
        }
        if (family.key().equals(Keys.CODE)) {
            forms.add(
                    JsonParser.parseString(
                            "{\"type\": \"object\", \"required\": [\"per_stream\"], \"properties\": {\"per_stream\": {\"type\": \"array\", \"minItems\": 1, \"items\": {\"$ref\": \"#/definitions/code\"}}}}"));
        }
        JsonObject any = new JsonObject();
        any.add("anyOf", forms);
        return any;
    }
}
