package dflink.campaign;

import com.google.gson.JsonObject;
import dflink.config.Family;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A fault of an earlier release whose repair changed the counts of some links. Its name is part of those links' resume
 * keys, so their stored counts are never added to, while all other links go on from theirs. Each test errs toward
 * starting again.
 */
public enum Correction {
    IDLE_STREAMS("could count errors on streams that sent nothing") {
        @Override
        boolean touches(JsonObject settings, double snrDb) {
            return !Set.of("mf", "zf", "mmse", "zf-dfe", "mmse-dfe", "adaptive-dfe")
                            .contains(type(settings, Keys.RECEIVER))
                    && !Set.of("awgn", "isi").contains(type(settings, Keys.CHANNEL))
                    && !sendsEveryStream(settings);
        }
    };

    private final String fault;

    Correction(String fault) {
        this.fault = fault;
    }

    /** What the earlier release did, to follow "which". */
    public String fault() {
        return fault;
    }

    /** Whether the counts of a curve with these settings may have changed at this SNR. */
    abstract boolean touches(JsonObject settings, double snrDb);

    static List<Correction> of(JsonObject settings, double snrDb) {
        return Arrays.stream(values())
                .filter(correction -> correction.touches(settings, snrDb))
                .toList();
    }

    private static String type(JsonObject settings, String part) {
        return settings.getAsJsonObject(part).get(Family.TYPE).getAsString();
    }

    /** Whether the transmitter gives every stream the same power and bits on every draw. */
    private static boolean sendsEveryStream(JsonObject settings) {
        JsonObject transmitter = settings.getAsJsonObject(Keys.TRANSMITTER);
        return switch (type(settings, Keys.TRANSMITTER)) {
            case "plain", "thp", "cyclic-prefix", "zero-padding", "alamouti", "beamforming" -> true;
            case "svd", "dmt" ->
                !transmitter.get("power").getAsString().equals("water-filling")
                        && !transmitter.has("bits")
                        && !transmitter.has("gap_db");
            default -> false;
        };
    }
}
