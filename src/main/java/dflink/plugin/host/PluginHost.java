package dflink.plugin.host;

import dflink.config.BadInputException;
import dflink.config.Json;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.config.ValueType;
import dflink.config.ValueTypes;
import dflink.plugin.Plugin;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A plug-in with the options that one curve gave it.
 *
 * @param key the campaign's key for its kind of part
 */
public record PluginHost<P extends Plugin>(String key, Supplier<? extends P> instances, Map<String, String> values) {

    /** Text that is stored as a number if it is one, so that a sweep of it makes a column of numbers. */
    public static final ValueType<String> NUMBER_OR_TEXT =
            new ValueType<>("a number or text", ValueTypes.TEXT.schema(), ValueTypes.TEXT::read, Json::numberOrText);

    /** The part that campaigns name. It takes the plug-in's options, of this type, and then dflink's {@code own}. */
    public static <P extends Plugin, T> Part<T> part(
            String key,
            Supplier<? extends P> instances,
            ValueType<String> type,
            List<Option<?>> own,
            BiFunction<PluginHost<P>, Options, T> factory) {
        Plugin sample = instances.get();
        List<Option<String>> declared = new TreeMap<>(sample.options())
                .entrySet().stream()
                        .map(entry -> new Option<>(entry.getKey(), type, entry.getValue(), "an option of the plug-in"))
                        .toList();
        for (Option<?> option : own) {
            if (sample.options().containsKey(option.name())) {
                throw new BadInputException(key + " '" + sample.name() + "' has an option '" + option.name()
                        + "', which is a key that dflink applies itself; rename the option");
            }
        }
        return new Part<>(
                sample.name(),
                sample.help(),
                Stream.<Option<?>>concat(declared.stream(), own.stream()).toList(),
                options -> factory.apply(
                        new PluginHost<P>(
                                key,
                                instances,
                                declared.stream()
                                        .collect(Collectors.toUnmodifiableMap(
                                                Option::name,
                                                option -> options.find(option).orElse("")))),
                        options));
    }

    /** A new instance, for one thread. */
    public P configured() {
        P plugin = instances.get();
        try {
            plugin.configure(values);
        } catch (RuntimeException | LinkageError e) {
            throw new Refusal(
                    key,
                    "plug-in '" + plugin.name() + "' refuses the options " + new TreeMap<>(values) + ": "
                            + e.getMessage());
        }
        return plugin;
    }
}
