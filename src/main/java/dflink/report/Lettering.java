package dflink.report;

import java.awt.Font;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Fits a user's text to a plot: cut to length, and in a font that has its letters. */
final class Lettering {
    static final int MAX_LETTERS_OF_TITLE = 200;
    private static final int MAX_LETTERS = 60;

    /** Whether text becomes pixels or outlines. In an SVG it stays text, for the viewer to find a font. */
    private final boolean raster;

    private final Set<String> undrawable = new LinkedHashSet<>();

    record Text(String letters, Font font) {
        /** In Latin letters. Chinese, Japanese and Korean ones are twice as wide. */
        int width() {
            return letters.codePoints().map(letter -> letter >= 0x2E80 ? 2 : 1).sum();
        }
    }

    Lettering(boolean raster) {
        this.raster = raster;
    }

    Text of(String given) {
        return of(given, MAX_LETTERS);
    }

    Text of(String given, int max) {
        String text = shortened(given, max);
        Optional<Font> font = raster ? Fonts.forText(text) : Optional.of(Fonts.SANS);
        if (font.isEmpty()) {
            undrawable.add(text);
        }
        return new Text(font.isPresent() ? text : shortened(Fonts.spelledOut(text), max), font.orElse(Fonts.SANS));
    }

    /** One font for several texts, as the labels along an axis need. */
    Font fontFor(String texts) {
        return raster ? Fonts.forText(TextTable.printable(texts)).orElse(Fonts.SANS) : Fonts.SANS;
    }

    /** About the texts so far that no font could draw. */
    Optional<String> warning() {
        return undrawable.stream()
                .findFirst()
                .map(text -> "no font here has all letters of '" + text + "'"
                        + (undrawable.size() > 1 ? " and of " + (undrawable.size() - 1) + " more" : "")
                        + ", so their codes are shown; plot to an .svg file, or install such a font");
    }

    private static String shortened(String label, int max) {
        int[] letters = TextTable.printable(label).codePoints().toArray();
        return letters.length > max
                ? new String(letters, 0, max - 21) + "…" + new String(letters, letters.length - 20, 20)
                : new String(letters, 0, letters.length);
    }
}
