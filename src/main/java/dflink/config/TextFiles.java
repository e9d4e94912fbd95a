package dflink.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads files of bounded size, and text in the encodings that editors and spreadsheets save. */
public final class TextFiles {
    private TextFiles() {}

    public static byte[] read(Path file, int mostMegabytes, Place blame) {
        if (Files.isDirectory(file)) {
            throw blame.bad(file + " is a folder; name a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((mostMegabytes << 20) + 1);
            if (bytes.length > mostMegabytes << 20) {
                throw blame.bad(file + " is larger than the limit of " + mostMegabytes + " MB");
            }
            return bytes;
        } catch (IOException e) {
            throw blame.bad("cannot read " + file + ": " + BadInputException.describe(e) + "; check the name");
        }
    }

    /** UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. Lines end in LF. */
    public static String decode(byte[] bytes, Place blame) {
        String text;
        if (bytes.length >= 2
                && ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0))) {
            text = new String(bytes, StandardCharsets.UTF_16LE);
        } else if (bytes.length >= 2
                && ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0))) {
            text = new String(bytes, StandardCharsets.UTF_16BE);
        } else {
            try {
                text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            } catch (CharacterCodingException e) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        if (text.indexOf(0) >= 0) {
            throw blame.bad("this is not a text file; save it as UTF-8");
        }
        return text.replace("\uFEFF", "")
                .replace("\u001a", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
