package dflink.link;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dflink.config.Json;
import dflink.config.Numbers;
import dflink.config.Refusal;
import dflink.theory.Noise;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.util.FastMath;

/** The keys that {@code analyze} gives for every link. */
final class Analysis {
    private Analysis() {}

    static JsonObject of(Optional<double[]> sinr, Noise noise, int uses, double capacity) {
        JsonObject json = new JsonObject();
        double rate = sinr.map(noise::rate).orElse(Double.NaN) / uses;
        json.add("sinr_db", sinr.<JsonElement>map(Analysis::decibels).orElse(JsonNull.INSTANCE));
        json.add("rate", Json.number(rate));
        json.add("capacity", Json.number(capacity));
        json.add(
                "effective_snr_db",
                decibels(FastMath.expm1(rate * FastMath.log(2))).get(0));
        json.addProperty("uses", uses);
        json.addProperty("real_baseband", noise.real());
        sinr.ifPresent(own -> {
            json.add("gains", Json.numbers(Arrays.stream(own).map(s -> 1 + s).toArray()));
            json.add(
                    "stream_rates",
                    Json.numbers(Arrays.stream(own).map(noise::rate).toArray()));
        });
        return json;
    }

    /** Zero becomes null. */
    static JsonArray decibels(double... ratios) {
        return Json.numbers(Arrays.stream(ratios)
                .map(ratio -> ratio > 0 ? Numbers.toDecibels(ratio) : Double.NaN)
                .toArray());
    }

    static Refusal random() {
        return new Refusal(
                "channel",
                "analyze needs a fixed channel, and this one is drawn at random; use run, whose results give the mean rate");
    }
}
