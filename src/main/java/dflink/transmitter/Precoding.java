package dflink.transmitter;

import com.google.gson.JsonObject;
import dflink.channel.Shape;
import dflink.config.Json;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A scheme's design for one draw.
 *
 * @param constellations of each stream; one without bits is not sent
 * @param through gives each branch's matrix for a channel, or for the error in its estimate
 * @param details adds what {@code analyze} shows
 * @param reversed the users that detect the last stream first
 */
public record Precoding(
        List<Constellation> constellations,
        Function<Matrix, List<Matrix>> through,
        Consumer<JsonObject> details,
        Set<Integer> reversed) {
    Precoding(List<Constellation> constellations, Function<Matrix, List<Matrix>> through) {
        this(constellations, through, json -> {}, Set.of());
    }

    /** One precoder for all users, over as many channel uses as its rows make. */
    static Precoding common(Shape shape, Matrix precoder, List<Constellation> constellations) {
        int uses = precoder.rows() / shape.tx();
        return new Precoding(
                        constellations,
                        h -> shape.perUser(h).stream()
                                .map(own -> (uses == 1 ? own : own.repeated(uses)).times(precoder))
                                .toList())
                .with(json -> describe(json, precoder, constellations));
    }

    /** Adds the precoder's columns that are sent, and their energies. */
    static void describe(JsonObject json, Matrix precoder, List<Constellation> constellations) {
        Matrix sent = precoder.selectColumns(Constellation.sending(constellations));
        json.add("precoder", Json.matrix(sent));
        json.add(
                "powers",
                Json.numbers(IntStream.range(0, sent.columns())
                        .mapToDouble(sent::columnEnergy)
                        .toArray()));
    }

    static List<Constellation> qam(int[] bits) {
        return Arrays.stream(bits).mapToObj(Constellation::qam).toList();
    }

    /** The precoder without the streams that carry nothing, scaled to this energy. */
    static Matrix concentrated(Matrix precoder, List<Constellation> constellations, double energy) {
        Matrix kept = precoder.times(Matrix.diagonal(
                constellations.stream().mapToDouble(c -> Math.min(1, c.bits())).toArray()));
        return kept.energy() > 0 ? kept.times(Math.sqrt(energy / kept.energy())) : kept;
    }

    Precoding with(Consumer<JsonObject> more) {
        return new Precoding(constellations, through, details.andThen(more), reversed);
    }
}
