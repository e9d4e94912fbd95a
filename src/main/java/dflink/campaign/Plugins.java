package dflink.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dflink.config.BadInputException;
import dflink.config.Json;
import dflink.config.Names;
import dflink.config.Part;
import dflink.config.Place;
import dflink.config.TextFiles;
import dflink.link.Catalogue;
import dflink.plugin.ReceiverPlugin;
import dflink.receiver.Receiver;
import dflink.receiver.scalar.PluginReceiver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * The catalogue with users' receivers added.
 *
 * @param digests of each receiver's code, so that changed code does not reuse counts
 * @param origins where each came from, for a cluster's workers
 */
public record Plugins(Catalogue catalogue, Map<String, String> digests, List<Origin> origins) {
    public static final Plugins NONE = new Plugins(Catalogue.BUILT_IN, Map.of(), List.of());

    /** A jar's bytes, or else the name of a class on the class path. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Origin(byte[] jar, String className) implements Serializable {}

    /** Adds every public class in a jar that implements {@link ReceiverPlugin}. */
    public Plugins withJar(Path file) {
        Place place = new Place(file.toString(), 0, "");
        byte[] bytes = TextFiles.read(file, 256, place);
        Plugins all = new Plugins(
                catalogue,
                digests,
                Stream.concat(origins.stream(), Stream.of(new Origin(bytes, "")))
                        .toList());
        int before = digests.size();
        try (JarFile jar = new JarFile(file.toFile())) {
            ClassLoader loader = new JarLoader(file.toUri().toURL(), Plugins.class.getClassLoader());
            for (String entry : jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class") && !name.contains("-"))
                    .sorted()
                    .toList()) {
                Optional<Class<? extends ReceiverPlugin>> type = receiverIn(loader, entry, place);
                if (type.isPresent()) {
                    all = all.add(type.get(), Json.sha256(bytes), place);
                }
            }
        } catch (IOException e) {
            throw place.bad("this is not a jar (" + BadInputException.describe(e)
                    + "); pack the compiled classes with 'jar cf'");
        }
        if (all.digests.size() == before) {
            throw place.bad("no public class in this jar implements " + ReceiverPlugin.class.getName() + "; add one");
        }
        return all;
    }

    private static Optional<Class<? extends ReceiverPlugin>> receiverIn(ClassLoader loader, String entry, Place place) {
        try {
            Class<?> type = Class.forName(entry.replaceFirst("\\.class$", "").replace('/', '.'), false, loader);
            int modifiers = type.getModifiers();
            return ReceiverPlugin.class.isAssignableFrom(type)
                            && Modifier.isPublic(modifiers)
                            && !Modifier.isAbstract(modifiers)
                    ? Optional.of(type.asSubclass(ReceiverPlugin.class))
                    : Optional.empty();
        } catch (UnsupportedClassVersionError e) {
            throw place.bad("it was compiled for a newer Java than this one; compile it with --release 17");
        } catch (ClassNotFoundException | LinkageError e) {
            // A bundled library may have classes that only load with its optional parts.
            return Optional.empty();
        }
    }

    public Plugins withClass(Class<? extends ReceiverPlugin> type) {
        Place place = new Place(type.getName(), 0, "");
        ByteArrayOutputStream code = new ByteArrayOutputStream();
        for (Class<?> member : Arrays.stream(type.getNestMembers())
                .sorted(Comparator.comparing(Class::getName))
                .toList()) {
            try (InputStream in =
                    member.getResourceAsStream("/" + member.getName().replace('.', '/') + ".class")) {
                // Code that cannot be read could be anything, so its counts are never reused.
                code.write(in == null ? UUID.randomUUID().toString().getBytes(UTF_8) : in.readAllBytes());
            } catch (IOException e) {
                throw place.bad("its code cannot be read: " + BadInputException.describe(e));
            }
        }
        return new Plugins(
                        catalogue,
                        digests,
                        Stream.concat(origins.stream(), Stream.of(new Origin(new byte[0], type.getName())))
                                .toList())
                .add(type, Json.sha256(code.toByteArray()), place);
    }

    private Plugins add(Class<? extends ReceiverPlugin> type, String digest, Place place) {
        Part<Receiver> part;
        try {
            part = PluginReceiver.part(() -> instance(type, place));
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw place.bad(type.getName() + " could not give its name and options (" + e.getMessage() + "); mend it");
        }
        if (!String.valueOf(part.name()).matches("[a-z][a-z0-9-]{0,39}")
                || Names.match(part.name(), catalogue.receivers().names()).isPresent()) {
            throw place.bad(
                    "the name '" + part.name() + "' is taken, or is not lower-case letters, digits and hyphens; give "
                            + type.getName() + " another");
        }
        Map<String, String> all = new HashMap<>(digests);
        all.put(part.name(), digest);
        return new Plugins(catalogue.with(part), all, origins);
    }

    private static ReceiverPlugin instance(Class<? extends ReceiverPlugin> type, Place place) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw place.bad(
                    type.getName()
                            + " cannot be made; it must be public, with a public constructor that takes no arguments and does not fail");
        }
    }
}
