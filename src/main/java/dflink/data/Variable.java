package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Tensor;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A named array of a file that may hold several. Only the chosen one is unpacked.
 *
 * @param contents its shape, or what it holds in place of numbers
 */
record Variable(String name, String contents, Optional<Loader> loader) {
    private static final int MAX_LISTED = 30;

    @FunctionalInterface
    interface Loader {
        StoredArray load() throws IOException;
    }

    static Variable numeric(String name, List<Integer> shape, Loader loader) {
        return shape.contains(0)
                ? other(name, "empty")
                : new Variable(name, Tensor.describe(shape), Optional.of(loader));
    }

    /** It holds numbers, so it counts among the choices, but choosing it is refused. */
    static Variable unreadable(String name, String contents, String reason) {
        return new Variable(name, contents, Optional.of(() -> {
            throw new BadInputException(name + " " + reason);
        }));
    }

    static Variable other(String name, String contents) {
        return new Variable(name, contents, Optional.empty());
    }

    /** The one with this name, or without a name the only one that holds numbers. */
    static Variable choose(List<Variable> all, Optional<String> name) {
        List<Variable> numeric =
                all.stream().filter(variable -> variable.loader.isPresent()).toList();
        List<Variable> found = name.map(given -> all.stream()
                        .filter(variable -> variable.name.equals(given))
                        .toList())
                .orElse(numeric);
        if (found.size() == 1 && found.get(0).loader.isPresent()) {
            return found.get(0);
        }
        if (numeric.isEmpty() || found.size() == 1) {
            throw new BadInputException(
                    name.map(given -> "'" + given + "' is no").orElse("it has no")
                            + " array of numbers" + (all.isEmpty() ? "" : ", among " + list(all))
                            + "; save a full array, such as cat(3, H{:}) of a cell array");
        }
        if (name.isPresent() && found.size() > 1) {
            throw new BadInputException(
                    "it has " + found.size() + " arrays called '" + name.get() + "'; save each under its own name");
        }
        throw new BadInputException(
                name.map(given -> "it has no variable '" + given + "'").orElse("it has several arrays")
                        + "; choose one with 'variable': " + list(numeric));
    }

    private static String list(List<Variable> variables) {
        return variables.stream()
                        .limit(MAX_LISTED)
                        .map(variable -> variable.name + " (" + variable.contents + ")")
                        .collect(Collectors.joining(", "))
                + (variables.size() > MAX_LISTED ? ", ..." : "");
    }
}
