package dflink.report;

import static java.util.Objects.requireNonNull;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** A font that comes with dflink, so that plots look the same on a server that has none. */
final class Fonts {
    static final Font SANS = load();

    private Fonts() {}

    static InputStream open() {
        return requireNonNull(Fonts.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf"));
    }

    private static Font load() {

        try (InputStream in = open()) {
            // Java's font system will not start on Linux without either system fonts or a configuration.
            if (System.getProperty("os.name", "").equals("Linux")
                    && System.getProperty("sun.awt.fontconfig") == null
                    && Boolean.getBoolean("java.awt.headless")) {
                Path configuration = Files.writeString(
                        Files.createTempFile("dflink-fonts", ".properties"), "version=1\nsequence.allfonts=default\n");
                configuration.toFile().deleteOnExit();
                System.setProperty("sun.awt.fontconfig", configuration.toString());
            }
            return Font.createFont(Font.TRUETYPE_FONT, in);
        } catch (IOException | FontFormatException e) {
            throw new IllegalStateException("the plot's font cannot be loaded: " + e.getMessage(), e);
        }
    }

    /** The plot's own font, or else an installed one that has all of the text's letters. */
    static Optional<Font> forText(String text) {
        return SANS.canDisplayUpTo(text) < 0
                ? Optional.of(SANS)
                : Arrays.stream(GraphicsEnvironment.getLocalGraphicsEnvironment()
                                .getAllFonts())
                        .filter(font -> font.canDisplayUpTo(text) < 0)
                        .min(Comparator.comparingInt(
                                font -> font.getFontName(Locale.ROOT).length()));
    }

    /** With U+4FE1 and the like for the letters that the plot's font lacks, so that labels can still be told apart. */
    static String spelledOut(String text) {
        return text.codePoints()
                .mapToObj(letter -> SANS.canDisplay(letter)
                        ? Character.toString(letter)
                        : String.format(Locale.ROOT, "<U+%04X>", letter))
                .collect(Collectors.joining());
    }
}
