package dflink.data;

import dflink.config.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Reads NumPy's .npz files, which are ZIP archives of .npy files. */
final class Npz {
    private static final String SUFFIX = ".npy";

    private Npz() {}

    static List<Variable> variables(byte[] bytes) throws IOException {
        List<Variable> variables = new ArrayList<>();
        try (ZipFile zip = open(bytes)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                String member = entry.getName();
                if (member.endsWith(SUFFIX) && !member.startsWith("__MACOSX/")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        Npy.Header header = Npy.header(in);
                        String name = member.substring(0, member.length() - SUFFIX.length());
                        variables.add(
                                header.part().isPresent()
                                        ? Variable.numeric(name, header.shape(), () -> Npy.read(unpack(bytes, member)))
                                        : Variable.other(name, "text or objects"));
                    }
                }
            }
        }
        if (variables.isEmpty()) {
            throw new BadInputException(
                    "this is a workbook or an archive, with no NumPy array in it; save the sheet as CSV, or unpack it");
        }
        return variables;
    }

    private static ZipFile open(byte[] bytes) throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
    }

    private static byte[] unpack(byte[] bytes, String member) throws IOException {
        try (ZipFile zip = open(bytes)) {
            ZipArchiveEntry entry = zip.getEntry(member);
            Limits.requireUnpackable(entry.getSize());
            byte[] unpacked = new byte[(int) entry.getSize()];
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                if (in.readNBytes(unpacked, 0, unpacked.length) < unpacked.length
                        || in.getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("wrong length or checksum");
                }
            }
            return unpacked;
        }
    }
}
