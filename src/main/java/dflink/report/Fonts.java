package dflink.report;

import static java.util.Objects.requireNonNull;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A font that comes with dflink, so that plots look the same on a server that has none. */
final class Fonts {
    static final Font SANS = load();

    private Fonts() {}

    private static Font load() {
        System.setProperty("java.awt.headless", System.getProperty("java.awt.headless", "true"));
        try (InputStream in =
                requireNonNull(Fonts.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf"))) {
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
}
